// The verifier's replay is the oracle for what each step does to the matrix.
#include <gtest/gtest.h>

#include <array>
#include <map>

#include "explain/fates.hpp"
#include "explain/step_explanation.hpp"
#include "qpro/error.hpp"
#include "support/penalties.hpp"
#include "support/problems.hpp"
#include "verify/core/replay.hpp"

namespace qpro::explain {
namespace {

/// The nonzero entries of the upper triangle.
using Matrix = std::map<std::pair<Variable, Variable>, Integer>;

template <typename At>
Matrix matrix_of(Variable size, At at) {
  Matrix matrix;
  for (Variable i = 0; i < size; ++i) {
    for (Variable j = i; j < size; ++j) {
      if (const Integer value = at(i, j); value != 0) matrix[{i, j}] = value;
    }
  }
  return matrix;
}

Matrix matrix_of(const Replay& replay) {
  return matrix_of(replay.size(), [&](Variable i, Variable j) -> Integer {
    if (!replay.has(i) || !replay.has(j)) return 0;
    return i == j ? replay.linear(i) : replay.weight(i, j);
  });
}

Matrix matrix_of(const Timeline& timeline) {
  return matrix_of(timeline.problem().variable_count(),
                   [&](Variable i, Variable j) { return timeline.at(i, j); });
}

/// A level, or one technique alone, which is how the rarer rules get their turn.
Reduction random_reduction(Random& random, const Problem& problem) {
  if (random.percent(30)) return reduce(problem, {.level = Level::deep});
  const auto technique = static_cast<Technique>(random.below(technique_count));
  return reduce(problem, {.level = Level::none, .enable = {technique}});
}

void expect_explains(const StepExplanation& step, Matrix matrix, const Matrix& after) {
  for (const Entry& entry : step.reads.items) {
    EXPECT_TRUE((matrix[{entry.row, entry.column}]) == entry.before);
  }
  for (const Entry& entry : step.changes.items) {
    Integer& value = matrix[{entry.row, entry.column}];
    EXPECT_TRUE(value == entry.before && entry.after != entry.before);
    value = entry.after;
  }
  std::erase_if(matrix, [](const auto& entry) { return entry.second == 0; });
  EXPECT_TRUE(matrix == after);
  for (const std::string& text :
       {step.outcome, step.reason, step.effect, step.inequality.symbols, step.inequality.numbers}) {
    EXPECT_FALSE(text.empty());
  }
}

TEST(StepThrough, EveryStepListsWhatItReadsAndExactlyWhatItChanges) {
  Random random(1);
  std::array<int, rule_count> seen{};
  for (int run = 0; run < 1500 && !HasFailure(); ++run) {
    const bool encoded = run % 20 == 0;
    const Problem problem =
        encoded ? test::random_penalty_problem(random) : test::random_problem(random, 2, 12);
    SCOPED_TRACE(test::describe(problem));
    ReduceOptions options{.level = Level::none, .effort = 2, .shrink_penalties = true};
    if (run % 40 == 0) options.enable = {Technique::constraints};
    const Reduction reduction =
        encoded ? reduce(problem, options) : random_reduction(random, problem);
    Timeline timeline(problem, reduction.steps);
    Replay replay(problem);
    for (std::size_t index = 0; index < reduction.steps.size(); ++index) {
      const StepExplanation step = explain_step(timeline, index);
      EXPECT_TRUE(step.offset_before == replay.offset());
      const Matrix before = matrix_of(replay);
      replay.apply(reduction.steps[index]);
      expect_explains(step, before, matrix_of(replay));
      EXPECT_TRUE(step.offset_after == replay.offset());
      ++seen.at(static_cast<std::size_t>(step.rule));
    }
    EXPECT_EQ(timeline.variables_left(), reduction.problem.variable_count());
    EXPECT_TRUE(timeline.offset() == reduction.problem.offset);
  }
  for (std::size_t rule = 0; rule <= static_cast<std::size_t>(Rule::roof_duality); ++rule) {
    EXPECT_GT(seen.at(rule), 0) << name_of(static_cast<Rule>(rule));
  }
}

TEST(StepThrough, JumpingBackAndForthGivesTheSameMatrices) {
  Random random(2);
  for (int run = 0; run < 500; ++run) {
    const Problem problem = test::random_problem(random, 2, 12);
    const Reduction reduction = random_reduction(random, problem);
    Replay replay(problem);
    std::vector<std::pair<Matrix, Integer>> expected{{matrix_of(replay), replay.offset()}};
    for (std::size_t index = 0; index < reduction.steps.size(); ++index) {
      replay.apply(reduction.steps[index]);
      expected.emplace_back(matrix_of(replay), replay.offset());
    }

    Timeline timeline(problem, reduction.steps);
    for (int jump = 0; jump < 8; ++jump) {
      const std::size_t target = random.below(static_cast<std::uint32_t>(expected.size()));
      timeline.seek(target);
      ASSERT_TRUE(std::pair(matrix_of(timeline), timeline.offset()) == expected[target])
          << test::describe(problem);
    }
    EXPECT_THROW(timeline.seek(expected.size()), Error);
    EXPECT_THROW(explain_step(timeline, reduction.steps.size()), Error);
  }
}

TEST(StepThrough, EveryCaseOfAPairOrTriangleShowsATrueInequality) {
  Random random(3);
  int lines = 0;
  for (int run = 0; run < 1500; ++run) {
    const Problem problem = test::random_problem(random, 3, 10);
    const Technique technique = run % 2 == 0 ? Technique::pairs : Technique::triangles;
    const Reduction reduction = reduce(problem, {.level = Level::none, .enable = {technique}});
    Timeline timeline(problem, reduction.steps);
    for (std::size_t index = 0; index < reduction.steps.size(); ++index) {
      const std::string cases = explain_step(timeline, index).inequality.numbers;
      for (std::size_t at = 0; (at = cases.find("= ", at)) != std::string::npos; ++lines) {
        const std::string_view change = std::string_view(cases).substr(at += 2);
        ASSERT_TRUE(change.starts_with("0 ") ||
                    change.starts_with("−") == (problem.sense == Sense::minimize))
            << cases << "\n"
            << test::describe(problem);
      }
    }
  }
  EXPECT_GT(lines, 1000);
}

TEST(Fates, ASettledValueHoldsInEveryExpansion) {
  Random random(4);
  int settled_by_others = 0;
  for (int run = 0; run < 1000; ++run) {
    const Problem problem = test::random_problem(random, 2, 14);
    const Reduction reduction = random_reduction(random, problem);
    const Fates fates(problem, reduction);
    const Assignment values =
        expand(reduction, test::random_assignment(random, reduction.problem.variable_count()));
    const Listing<Fixing> fixings = fates.fixings({.count = problem.variable_count()});
    ASSERT_EQ(fixings.total + reduction.kept.size(), problem.variable_count());
    for (const Fixing& fixing : fixings.items) {
      ASSERT_TRUE(fixing.settled || (fixing.fate != Fate::fixed && !reduction.kept.empty()));
      if (!fixing.settled) continue;
      ASSERT_EQ(*fixing.settled, std::to_string(values[fixing.variable]));
      settled_by_others += fixing.fate == Fate::fixed ? 0 : 1;
    }
  }
  EXPECT_GT(settled_by_others, 100);
}

}  // namespace
}  // namespace qpro::explain
