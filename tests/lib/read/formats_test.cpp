#include <algorithm>

#include "qpro/reduce.hpp"
#include "read/reading.hpp"
#include "support/problems.hpp"

namespace qpro::test {
namespace {

Problem read_to_minimize(std::string lines) {
  std::replace(lines.begin(), lines.end(), ';', '\n');
  return read(lines, {.sense = Sense::minimize}).problem;
}

// Each is of a kind that users have reported against other tools.
TEST(Formats, InputsThatOtherToolsMisreadHaveTheirRightOptimum) {
  struct Case {
    const char* lines;
    const char* optimum;
    Assignment at{};
  };
  const std::vector<Case> cases{
      {"0 0 -1; 1 1 -1; 0 1 2", "-1"},
      {"0 0 -1e19; 1 1 1; 2 2 -1; 1 2 1", "-10000000000000000001", {1, 0, 1}},
      {"0 0 -4; 1 1 -5; 0 1 3; 1 0 3", "-5"},
      {"0 0 -4; 1 1 -5; 0 1 3; 2 2 1", "-6"},
      {"0 0 1; 1 1 1; 0 1 -3e0; 2 2 1E+0", "-1"},
      {"1 1 0.3; 1 2 -0.1; 1 3 -0.2; 2 2 0; 3 3 0", "0"},
      {"0 0 5; 1 1 4; 2 2 4; 1 2 -9", "-1", {0, 1, 1}},
      {"-3 4 0 0; 0 -1 0 0; 0 0 1 0; 0 0 0 1", "-3"},
      {"# offset: 10; 0 0 -1", "9"},
      {"Minimize; obj: x + y - [ 6 x * y ]/2; Binary; x y; End", "-1"},
      {"p qubo 0 0 0 0", "0"},
  };
  for (const auto& [lines, optimum, at] : cases) {
    SCOPED_TRACE(lines);
    const Problem problem = read_to_minimize(lines);
    EXPECT_EQ(to_decimal(enumerate(problem).value, problem.decimals), optimum);
    const Reduction reduction = reduce(problem);
    ASSERT_EQ(reduction.problem.variable_count(), 0U);
    EXPECT_EQ(to_decimal(reduction.problem.offset, problem.decimals), optimum);
    EXPECT_TRUE(at.empty() || expand(reduction, {}) == at);
  }
}

TEST(Formats, AMillionVariablesMayHaveOneEntry) {
  const Problem problem = read_to_minimize("p qubo 0 1000000 1 0; 999999 999999 -1");
  EXPECT_EQ(problem.variable_count(), 1'000'000U);
  EXPECT_EQ(to_decimal(reduce(problem).problem.offset), "-1");
}

TEST(Formats, OneListOfEntriesMeansWhatItsFormatSays) {
  const char* entries = "2 2\n1 1 3\n1 2 5\n";
  EXPECT_EQ(formula_of(entries), "max 3 [1] 5 [1*2]");
  EXPECT_EQ(formula_of(entries, {.symmetric = true}), "max 3 [1] 10 [1*2]");
  EXPECT_EQ(formula_of(entries, {.format = "biqmac"}), "min 3 [1] 10 [1*2]");
  EXPECT_EQ(formula_of(entries, {.format = "mqlib"}), "max 3 [1] 10 [1*2]");
  EXPECT_EQ(formula_of("2 1\n1 2 5\n", {.format = "maxcut"}), "max 5 [1] 5 [2] -10 [1*2]");
}

TEST(Formats, AreRecognisedByContent) {
  struct Case {
    const char* format;
    const char* text;
    const char* formula;
  };
  const std::vector<Case> cases{
      {"triples", "a a 1\nb a 2\na b 3\n", "max 1 [a] 5 [a*b]"},
      {"orlib", "1\n2 2\n1 1 3\n1 2 5\n", "max 3 [1] 10 [1*2]"},
      {"qbsolv", "c offset : 2\np qubo 0 2 1 1\n0 0 3\n0 1 5\n", "min 2 3 [0] 5 [0*1]"},
      {"coo", "# vartype=BINARY\n0 0 3\n0 4 5\n", "min 3 [0] 5 [0*4]"},
      {"coo", "# vartype=SPIN\n0 0 3\n0 1 5\n", "min 2 -4 [0] -10 [1] 20 [0*1]"},
      {"qs", "# ObjectiveOffset 7\n2 2\n1 1 3\n1 2 5\n", "min 7 3 [1] 10 [1*2]"},
      {"mtx", "%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 5\n", "max 10 [1*2]"},
      {"mtx", "%%MatrixMarket matrix coordinate pattern general\n2 2 1\n2 1\n", "max 1 [1*2]"},
      {"mtx", "%%MatrixMarket matrix array real general\n2 2\n1\n2\n3\n4\n",
       "max 1 [1] 4 [2] 5 [1*2]"},
      {"qplib", "name\nQBN\nmaximize\n2\n2\n1 1 3\n2 1 5\n1 ! default\n1\n2 4\n7\n",
       "max 7 2.5 [1] 4 [2] 2.5 [1*2]"},
      {"lp", "Maximize\n obj: 2 x + [ 3 x*y - 2 y^2 ]/2 + 4\nBinaries\n x y\nEnd\n",
       "max 4 2 [x] -1 [y] 1.5 [x*y]"},
      {"dense", ",a,b\na,1,2\nb,3,4\n", "max 1 [a] 4 [b] 5 [a*b]"},
      {"dense", "[[1, 2], [3, 4]]", "max 1 [0] 4 [1] 5 [0*1]"},
      {"dict", "defaultdict(<class 'int'>, {(0, 0): np.float64(1.5), (1, 0): -2})",
       "min 1.5 [0] -2 [0*1]"},
      {"dict", "({('x[0]', 'x[1]'): 2.0}, 4.0)", "min 4 2 [x[0]*x[1]]"},
      {"ising", "({'a': 1}, {('a', 'b'): 1}, 0)", "min -2 [b] 4 [a*b]"},
      {"bqpjson",
       R"({"variable_ids": [2, 7], "variable_domain": "boolean", "scale": 0.5, "offset": 4,
           "linear_terms": [{"id": 7, "coeff": 6}],
           "quadratic_terms": [{"id_tail": 2, "id_head": 7, "coeff": -1}]})",
       "min 2 3 [7] -0.5 [2*7]"},
  };
  for (const auto& [format, text, formula] : cases) {
    SCOPED_TRACE(text);
    ASSERT_EQ(formula_of(text), formula);
    EXPECT_EQ(read(text).reading.format, format);
  }
}

TEST(Formats, EachAssumptionNamesItsFlag) {
  EXPECT_TRUE(says(told_of("1 1 3\n1 2 5\n"), "--min"));
  EXPECT_TRUE(says(told_of("1 1 3\n1 2 5\n"), "--symmetric"));
  EXPECT_TRUE(says(told_of("# minimize\n1 1 3\n"), "not applied"));
  EXPECT_TRUE(says(told_of("p qubo 0 1 1 0\n0 0 1\n"), "--max"));
  EXPECT_TRUE(says(told_of("3 2\n1 2 1\n2 3 1\n"), "--format maxcut"));
  EXPECT_TRUE(says(told_of("1 1 3\n1 2 5\n2 2 1\n"), "--format dense"));
  EXPECT_TRUE(says(told_of("1;1;1,234\n1;2;5\n"), "--decimal"));
  EXPECT_TRUE(says(told_of("2\n1 1\n1 1 3\n1 1\n1 1 4\n"), "--problem"));
  EXPECT_EQ(formula_of("2\n1 1\n1 1 3\n1 1\n1 1 4\n", {.problem = 2}), "max 4 [1]");
}

TEST(Formats, NumbersPast128BitsAreRoundedWithABound) {
  const Input input = read("1 1 1e30\n2 2 1.2345678901234567e-17\n");
  EXPECT_EQ(formula_of(input.problem), "max 1" + std::string(30, '0') + " [1]");
  EXPECT_EQ(input.reading.rounding_error, "0.001");
  EXPECT_EQ(read("1 1 1e15\n2 2 1e-17\n").reading.rounding_error, "");
}

}  // namespace
}  // namespace qpro::test
