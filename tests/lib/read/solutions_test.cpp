#include "read/reading.hpp"

namespace qpro::test {
namespace {

std::string solutions_in(std::string_view text, const Labels& labels = Labels(1)) {
  try {
    std::string bits;
    for (const Assignment& sample : read_solutions(text, 3, labels)) {
      if (!bits.empty()) bits += ' ';
      for (const std::uint8_t value : sample) bits += value != 0 ? '1' : '0';
    }
    return bits;
  } catch (const Error& error) {
    return error.what();
  }
}

TEST(Solutions, AreReadAsSolversReturnThem) {
  for (const char* text :
       {"101", "1 0 1\n", "1\n0\n1\n", "[1, 0, 1]", "1,-1,1", "+-+", "1.0 1e-9 0.9999999",
        "3 1\n1 1\n2 0\n", "{1: 1, 2: np.int8(0), 3: True}", "x1 1\nx2 0\nx3 1\n",
        "solution status: optimal\nobjective value: 3\nx1 1 (obj:2)\nx3 1 (obj:1)\n"}) {
    EXPECT_EQ(solutions_in(text), "101") << text;
  }
  EXPECT_EQ(solutions_in("101\n011\n"), "101 011");
  EXPECT_EQ(solutions_in("[[1, 0, 1], [0, 1, 1]]"), "101 011");
  const Labels names({"a", "b", "c"});
  EXPECT_EQ(solutions_in("c,b,a,energy\n0,0,1,-2\n1,1,0,3\n", names), "100 011");
  EXPECT_EQ(solutions_in("c 1\nb -1\na -1\n", names), "001");
}

TEST(Solutions, ThatDoNotFitAreRefused) {
  EXPECT_TRUE(says(solutions_in("10"), "2 values"));
  EXPECT_TRUE(says(solutions_in(""), "0 values"));
  EXPECT_TRUE(says(solutions_in("1 0 2"), "not a variable's value"));
  EXPECT_TRUE(says(solutions_in("1 0 0.5"), "not a variable's value"));
  EXPECT_TRUE(says(solutions_in("1 0 -1"), "both 0 and -1"));
  EXPECT_TRUE(says(solutions_in("a 1\nb 0\n", Labels({"a", "b", "c"})), "no value for"));
  EXPECT_TRUE(says(solutions_in("a 1\nb 0\nz 1\n", Labels({"a", "b", "c"})), "not one of"));
}

}  // namespace
}  // namespace qpro::test
