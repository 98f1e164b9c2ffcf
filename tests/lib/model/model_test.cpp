#include <gtest/gtest.h>

#include "qpro/error.hpp"
#include "qpro/reduce.hpp"
#include "support/problems.hpp"

namespace qpro::test {

TEST(Number, PrintsPlainDecimals) {
  EXPECT_EQ(to_decimal(0, 3), "0");
  EXPECT_EQ(to_decimal(-1250, 2), "-12.5");
  EXPECT_EQ(to_decimal(5, 3), "0.005");
  EXPECT_EQ(to_decimal(25, 2), "0.25");
  EXPECT_EQ(to_decimal(1200, 2), "12");
  EXPECT_EQ(to_decimal(-7, -3), "-7000");
  EXPECT_EQ(to_decimal(Integer{1} << 100), "1267650600228229401496703205376");
}

TEST(IntegerArray, WidensWithoutLosingEarlierValues) {
  const std::vector<Integer> values{-1, INT64_MIN, Integer{INT64_MAX} + 1, -(Integer{1} << 120), 7};
  IntegerArray array;
  for (const Integer value : values) array.push_back(value);
  for (std::size_t i = 0; i < values.size(); ++i) EXPECT_EQ(array[i], values[i]);
}

TEST(ProblemBuilder, AddsRepeatsAndDropsZeros) {
  const Problem problem = make_problem(3, {{2, 1, 4}, {0, 2, 1}, {1, 2, 3}, {0, 1, 5}, {2, 0, -1}});
  EXPECT_EQ(problem, make_problem(3, {{0, 1, 5}, {1, 2, 7}}));
  EXPECT_EQ(evaluate(problem, {1, 1, 1}), 12);
  EXPECT_THROW(make_problem(2, {{0, 2, 1}}), Error);
}

TEST(Components, SplitAProblemAndKeepItsNames) {
  Problem problem = make_problem(5, {{0, 3, 1}, {1, 4, 2}, {4, 4, 3}});
  problem.labels = Labels({"a", "b", "c", "d", "e"});
  const std::vector<std::vector<Variable>> expected{{0, 3}, {1, 4}, {2}};
  ASSERT_EQ(components(problem), expected);

  Problem part = make_problem(2, {{0, 1, 2}, {1, 1, 3}});
  part.labels = Labels({"b", "e"});
  EXPECT_EQ(subproblem(problem, expected[1]), part);
}

TEST(StepList, GivesBackWhatItWasGiven) {
  const Step tie{.rule = Rule::pair, .substitutions = {{4, 2, true}}, .numbers = {-3}};
  const Step block{
      .rule = Rule::block, .eliminated = {1}, .boundary = {0}, .bits = {0, 1}, .witnesses = {9}};
  StepList steps;
  steps.push_back(tie);
  steps.push_back(block);
  EXPECT_EQ(steps[0], tie);
  EXPECT_EQ(steps[1], block);
}

TEST(Enumeration, FindsTheOptimumOfFigure4) { EXPECT_EQ(enumerate(figure4()).value, 24); }

}  // namespace qpro::test
