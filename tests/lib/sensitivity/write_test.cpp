#include <gtest/gtest.h>

#include "qpro/sensitivity.hpp"
#include "support/problems.hpp"

namespace qpro {
namespace {

/// Variable 1 is fixed, and the other two exclude each other.
Problem small_problem(Sense sense) {
  const int sign = sense == Sense::maximize ? 1 : -1;
  Problem problem = test::make_problem(3,
                                       {{0, 0, 55 * sign},
                                        {0, 1, -10 * sign},
                                        {1, 1, 30 * sign},
                                        {1, 2, -70 * sign},
                                        {2, 2, 40 * sign}},
                                       sense);
  problem.decimals = 1;
  return problem;
}

template <typename Write>
std::string written(const Problem& problem, Write write_to) {
  std::string text;
  write_to(problem, sensitivity(problem), [&text](std::string_view piece) { text += piece; });
  return text;
}

TEST(SensitivityText, GivesEachRangeUnderItsCondition) {
  EXPECT_EQ(written(small_problem(Sense::maximize), write_sensitivity),
            R"(Fixed by the paper's rules: 1 variable
A fixing stands while its rows move against it by at most the margin in total,
given the steps above it and with all other coefficients as they are.

  step  rule   variable  value  margin  diagonal  stands if diagonal
  1     rule1  1         1      4.5     5.5       >= 1

Not both 1, by rule 4: 1 pair
A pair stands while its two rows rise by at most the margin in total,
given all the fixings and with all other coefficients as they are.

  first  second  margin
  2      3       1

Free: 2 variables
Rule 1 or 2 fixes a variable once its diagonal has moved the distance, given all the
fixings and with all other coefficients as they are. Another rule may fix it sooner.

  variable  distance  diagonal  1 if diagonal  0 if diagonal
  2         2         3         >= 8           <= 1
  3         3         4         >= 7           <= 0
)");
}

TEST(SensitivityJson, SpeaksInTheSignsOfAMinimisation) {
  const std::string json = written(small_problem(Sense::minimize), write_sensitivity_json);
  for (
      const std::string_view part :
      {R"("sense": "min")",
       R"({"rule": "rule1", "value": 1, "margin": 4.5, "variables": [{"label": "1", "diagonal": -5.5, "at_most": -1}]})",
       R"({"margin": 1, "variables": [{"label": "2", "diagonal": -3, "at_least": -4}, )",
       R"("to_one": {"distance": 5, "at_most": -8}, "to_zero": {"distance": 2, "at_least": -1})"}) {
    EXPECT_NE(json.find(part), std::string::npos) << part << "\nis not in\n" << json;
  }
}

TEST(SensitivityText, KeepsAHostileLabelAsText) {
  Problem problem = small_problem(Sense::maximize);
  problem.labels = Labels({"\x1b[2J\"", "b\nc", "d"});
  for (const auto write_to : {write_sensitivity, write_sensitivity_json}) {
    const std::string text = written(problem, write_to);
    EXPECT_EQ(text.find('\x1b'), std::string::npos);
    EXPECT_EQ(text.find("b\nc"), std::string::npos);
    EXPECT_NE(text.find("[2J"), std::string::npos);
  }
}

}  // namespace
}  // namespace qpro
