// Each margin is tested by moving coefficients of the original problem, replaying the earlier
// steps, and asking the rule afresh.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>

#include "qpro/sensitivity.hpp"
#include "sensitivity/limits.hpp"
#include "support/problems.hpp"
#include "verify/core/replay.hpp"

namespace qpro {
namespace {

using test::Term;

constexpr int problem_count = 1500;

/// Each term's value is a gain: it is added when maximising, and subtracted when minimising.
Problem moved(const Problem& problem, const std::vector<Term>& gains) {
  ProblemBuilder builder(problem.variable_count(), problem.sense, problem.decimals);
  for (Variable i = 0; i < problem.variable_count(); ++i) builder.add(i, i, problem.linear[i]);
  problem.for_each_edge([&](Variable i, Variable j, Integer value) { builder.add(i, j, value); });
  for (const auto& [i, j, gain] : gains) builder.add(i, j, gain * sign_of(problem.sense));
  return std::move(builder).build();
}

/// The paper's rules, as it states them, on a problem after some steps.
class Rules {
 public:
  Rules(const Problem& problem, const StepList& steps, std::size_t count)
      : replay_(problem), sign_(sign_of(problem.sense)) {
    for (std::size_t index = 0; index < count; ++index) replay_.apply(steps[index]);
  }

  bool has(Variable i) const { return replay_.has(i); }
  bool rule1(Variable i) const { return least(i) >= 0; }
  bool rule2(Variable i) const { return most(i) <= 0; }
  bool rule3(Variable i, Variable h) const {
    return !rule1(i) && !rule1(h) && edge(i, h) > 0 && least(i) + least(h) + edge(i, h) >= 0;
  }
  bool rule4(Variable i, Variable h) const {
    return !rule2(i) && !rule2(h) && edge(i, h) < 0 && most(i) + most(h) + edge(i, h) <= 0;
  }
  bool hold(const FixingMargin& fixing) const {
    if (fixing.rule == Rule::rule3) return rule3(fixing.variable, fixing.partner);
    return fixing.rule == Rule::rule1 ? rule1(fixing.variable) : rule2(fixing.variable);
  }

 private:
  Integer edge(Variable i, Variable h) const { return replay_.weight(i, h) * sign_; }
  Integer least(Variable i) const {
    return (replay_.linear(i) + (sign_ > 0 ? replay_.negative_sum(i) : replay_.positive_sum(i))) *
           sign_;
  }
  Integer most(Variable i) const {
    return (replay_.linear(i) + (sign_ > 0 ? replay_.positive_sum(i) : replay_.negative_sum(i))) *
           sign_;
  }

  Replay replay_;
  int sign_;
};

struct Case {
  explicit Case(Random& random)
      : problem(test::random_problem(random, 2, 9)),
        steps(reduce(problem, {.level = Level::paper}).steps),
        margins(sensitivity(problem)) {}

  Rules after(const std::vector<Term>& gains, std::size_t count) const {
    return {moved(problem, gains), steps, count};
  }
  Rules at_end(const std::vector<Term>& gains) const { return after(gains, steps.size()); }

  Problem problem;
  StepList steps;
  Sensitivity margins;
};

int against(const FixingMargin& fixing) { return fixes_to_one(fixing.rule) ? -1 : 1; }

TEST(Sensitivity, AFixingSurvivesExactlyItsMarginAndNotOneUnitMore) {
  Random random(1);
  std::array<int, rule_count> tested{};
  for (int run = 0; run < problem_count; ++run) {
    const Case each(random);
    for (std::size_t step = 0; step < each.margins.fixings.size(); ++step) {
      const FixingMargin& fixing = each.margins.fixings[step];
      for (const Variable i : variables_of(fixing)) {
        const Integer move = fixing.margin * against(fixing);
        ASSERT_TRUE(each.after({{i, i, move}}, step).hold(fixing)) << test::describe(each.problem);
        ASSERT_FALSE(each.after({{i, i, move + against(fixing)}}, step).hold(fixing))
            << test::describe(each.problem);
        ASSERT_TRUE(safe_values(each.problem, fixing, i).limit ==
                    moved(each.problem, {{i, i, move}}).linear[i]);
      }
      ++tested.at(static_cast<std::size_t>(fixing.rule));
    }
  }
  for (const Rule rule : {Rule::rule1, Rule::rule2, Rule::rule3, Rule::rule5}) {
    EXPECT_GT(tested.at(static_cast<std::size_t>(rule)), 20) << name_of(rule);
  }
}

TEST(Sensitivity, AMarginSpreadOverTheRowsKeepsTheRuleAndAnOptimum) {
  Random random(2);
  int tested = 0;
  for (int run = 0; run < problem_count; ++run) {
    const Case each(random);
    if (each.steps.empty()) continue;
    const std::size_t step = random.below(static_cast<std::uint32_t>(each.steps.size()));
    const FixingMargin& fixing = each.margins.fixings[step];
    const std::vector<Variable> rows = variables_of(fixing);
    const Rules unmoved = each.after({}, step);

    std::vector<Term> gains;
    for (Integer rest = fixing.margin; rest > 0;) {
      const Variable j = random.below(each.problem.variable_count());
      if (!unmoved.has(j)) continue;
      const Integer share = gains.size() == 3 ? rest : (rest + 1) / 2;
      gains.push_back({rows[gains.size() % rows.size()], j, share * against(fixing)});
      rest -= share;
    }
    ASSERT_TRUE(each.after(gains, step).hold(fixing)) << test::describe(each.problem);

    const std::vector<Assignment> optima = test::enumerate(moved(each.problem, gains)).assignments;
    ASSERT_TRUE(std::any_of(optima.begin(), optima.end(), [&](const Assignment& optimum) {
      return (optimum[fixing.variable] == 1) == fixes_to_one(fixing.rule);
    })) << test::describe(each.problem);
    tested += gains.size() > 1 ? 1 : 0;
  }
  EXPECT_GT(tested, 200);
}

TEST(Sensitivity, APairSurvivesExactlyItsMarginAndNotOneUnitMore) {
  Random random(3);
  int tested = 0;
  for (int run = 0; run < problem_count; ++run) {
    const Case each(random);
    for (const auto& [i, h, margin] : each.margins.pairs) {
      for (const auto& [row, column] : {std::pair{i, i}, std::pair{h, h}, std::pair{i, h}}) {
        ASSERT_TRUE(each.at_end({{row, column, margin}}).rule4(i, h));
        ASSERT_FALSE(each.at_end({{row, column, margin + 1}}).rule4(i, h));
      }
      ++tested;
    }
  }
  EXPECT_GT(tested, 100);
}

TEST(Sensitivity, AFreeVariableIsFixedAtExactlyItsDistanceAndNotOneUnitSooner) {
  Random random(4);
  int tested = 0;
  for (int run = 0; run < problem_count / 3; ++run) {
    const Case each(random);
    for (const auto& [i, to_one, to_zero] : each.margins.free) {
      ASSERT_TRUE(to_one > 0 && to_zero > 0);
      ASSERT_TRUE(each.at_end({{i, i, to_one}}).rule1(i));
      ASSERT_FALSE(each.at_end({{i, i, to_one - 1}}).rule1(i));
      ASSERT_TRUE(each.at_end({{i, i, -to_zero}}).rule2(i));
      ASSERT_FALSE(each.at_end({{i, i, 1 - to_zero}}).rule2(i));
      ++tested;
    }
  }
  EXPECT_GT(tested, 100);
}

}  // namespace
}  // namespace qpro
