// A forger can make the offset and the reduced problem match any step, so each step's check must
// stand alone: whatever it accepts has to keep the optimum.
#include <gtest/gtest.h>

#include <utility>

#include "model/arithmetic.hpp"
#include "qpro/reduce.hpp"
#include "support/problems.hpp"
#include "verify/core/checks.hpp"

namespace qpro::test {
namespace {

Problem problem_left(const Replay& replay) {
  std::vector<Variable> position(replay.size());
  Variable count = 0;
  for (Variable v = 0; v < replay.size(); ++v) position[v] = replay.has(v) ? count++ : no_variable;
  ProblemBuilder builder(count);
  builder.add_offset(replay.offset());
  for (Variable v = 0; v < replay.size(); ++v) {
    if (replay.has(v)) builder.add(position[v], position[v], replay.linear(v));
    for (const auto& [other, value] : replay.row(v)) {
      if (other > v) builder.add(position[v], position[other], value);
    }
  }
  return std::move(builder).build();
}

template <typename Item>
Item& pick(std::vector<Item>& items, Random& random) {
  return items[random.below(static_cast<std::uint32_t>(items.size()))];
}

void alter_step(Step& step, Variable count, Random& random) {
  const std::uint32_t kind = random.below(7);
  if (kind == 0 && !step.substitutions.empty()) {
    pick(step.substitutions, random).flipped ^= true;
  } else if (kind == 1 && !step.substitutions.empty()) {
    pick(step.substitutions, random).source = random.below(count);
  } else if (kind == 2 && !step.bits.empty()) {
    pick(step.bits, random) ^= 1U;
  } else if (kind == 3 && !step.witnesses.empty()) {
    pick(step.witnesses, random) = random.percent(50) ? no_variable : random.below(count);
  } else if (kind == 4) {
    step.rule = static_cast<Rule>(random.below(rule_count));
  } else if (kind == 5 && !step.substitutions.empty()) {
    step.substitutions.pop_back();
  } else {
    step.substitutions.push_back({random.below(count), no_variable, random.percent(50)});
  }
}

/// Moves some coefficients, so that a step which was true may no longer be.
void alter_problem(Problem& problem, Random& random) {
  for (IntegerArray* values : {&problem.linear, &problem.quadratic}) {
    for (std::size_t at = 0; at < values->size(); ++at) {
      const Integer moved = (*values)[at] + random.between(-3, 3);
      if (moved != 0 && random.percent(15)) values->set(at, moved);
    }
  }
}

/// Makes the numbers those of the problem, so that only the step's condition is in question.
void refresh_numbers(Step& step, const Replay& problem, Random& random) {
  if (step.rule == Rule::elimination && !step.eliminated.empty()) {
    step.numbers = {problem.linear(step.eliminated[0])};
    for (const Variable v : step.boundary) {
      step.numbers.push_back(problem.weight(step.eliminated[0], v));
    }
  }
  if (step.substitutions.empty()) return;
  const Variable i = step.substitutions.front().variable;
  const Variable h = step.substitutions.back().variable;
  if (step.rule == Rule::rule1) step.numbers = {problem.linear(i), problem.negative_sum(i)};
  if (step.rule == Rule::rule2) step.numbers = {problem.linear(i), problem.positive_sum(i)};
  if (step.rule == Rule::rule3) {
    step.numbers = {problem.linear(i), problem.linear(h), problem.weight(i, h),
                    problem.negative_sum(i), problem.negative_sum(h)};
  }
  if (step.rule == Rule::pair || step.rule == Rule::triangle)
    step.numbers = {random.between(-1, 2)};
}

TEST(ForgedSteps, AreRefusedUnlessTheyKeepTheOptimum) {
  Random random(3);
  int accepted = 0;
  int refused = 0;
  for (int trial = 0; trial < 30000; ++trial) {
    Problem problem = random_problem(random, 2, 9);
    const auto technique = static_cast<Technique>(random.below(technique_count));
    if (problem.sense == Sense::minimize) continue;
    const Reduction reduction = reduce(problem, {.level = Level::none, .enable = {technique}});
    if (reduction.steps.empty()) continue;

    Step step = reduction.steps[0];
    const bool claims_all_optima = random.percent(30);
    if (random.percent(50)) alter_step(step, problem.variable_count(), random);
    if (random.percent(50)) alter_problem(problem, random);
    Replay replay(problem);
    refresh_numbers(step, replay, random);
    try {
      checking::check_step({replay, step, claims_all_optima});
      replay.apply(step);
    } catch (const Error&) {
      ++refused;
      continue;
    }
    ++accepted;
    const Optima before = enumerate(problem);
    const Optima after = enumerate(problem_left(replay));
    ASSERT_TRUE(after.value == before.value) << name_of(step.rule) << "\n" << describe(problem);
    ASSERT_TRUE(!claims_all_optima || after.assignments.size() == before.assignments.size())
        << name_of(step.rule) << "\n"
        << describe(problem);
  }
  EXPECT_GT(accepted, 2000);
  EXPECT_GT(refused, 2000);
}

}  // namespace
}  // namespace qpro::test
