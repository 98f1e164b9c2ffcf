#include <gtest/gtest.h>

#include <array>

#include "constraints/shrink.hpp"
#include "constraints/solver.hpp"
#include "qpro/solve.hpp"
#include "reduce/properties.hpp"
#include "reduce/techniques.hpp"
#include "support/attempts.hpp"
#include "support/penalties.hpp"
#include "verify/core/checks.hpp"

namespace qpro::test {
namespace {

TEST(Constraints, ReduceAsEnumerationAllowsAndAreVerified) {
  Random random(11);
  int fired = 0;
  for (int trial = 0; trial < 800 && !HasFailure(); ++trial) {
    const Problem problem = random_penalty_problem(random);
    const ReduceOptions options{.level = trial % 4 == 0 ? Level::deep : Level::none,
                                .enable = {Technique::constraints},
                                .keep_all_optima = random.percent(30),
                                .effort = 3};
    const Reduction reduction = reduce_and_check(problem, options, random);
    EXPECT_NO_THROW(checking::check_reduction(problem, reduction, {options.keep_all_optima}))
        << describe(problem);
    if (reduction.statistics.at(static_cast<std::size_t>(Technique::constraints)).steps > 0)
      ++fired;
  }
  EXPECT_GT(fired, 350);
}

/// Small problems are solved before a symmetry, a probe or a bound gets its turn, unless the work
/// is cut short.
TEST(Constraints, HoldWhereverTheWorkEnds) {
  Random random(12);
  std::array<int, 3> seen{};
  for (int trial = 0; trial < 1500 && !HasFailure(); ++trial) {
    const Problem problem = random_penalty_problem(random);
    SCOPED_TRACE(describe(problem));
    const Reduction reduction =
        reduce_briefly(problem, {Technique::constraints}, std::uint64_t{4000} << random.below(8));
    if (reduction.steps.empty()) continue;
    for (std::size_t at = 0; at < reduction.steps.size(); ++at) {
      const Step step = reduction.steps[at];
      ++seen.at(step.bound ? 0 : 1 + static_cast<int>(step.rule == Rule::constraints));
    }
    const Integer optimum = enumerate(problem).value;
    EXPECT_TRUE(enumerate(reduction.problem).value == optimum);
    EXPECT_FALSE(reduction.bound && is_better(optimum, *reduction.bound, problem.sense));
    EXPECT_NO_THROW(checking::check_reduction(problem, reduction, {}));
  }
  for (const int count : seen) EXPECT_GE(count, 10) << ::testing::PrintToString(seen);
}

TEST(ShrinkPenalties, KeepsTheOptimaAndIsVerified) {
  Random random(13);
  int shrunk = 0;
  for (int trial = 0; trial < 700 && !HasFailure(); ++trial) {
    const Problem problem =
        trial % 3 == 0 ? random_problem(random, 0, 10) : random_penalty_problem(random);
    SCOPED_TRACE(describe(problem));
    const Reduction reduction =
        reduce(problem, {.level = Level::none, .effort = 3, .shrink_penalties = true});
    const Optima before = enumerate(problem);
    const Optima after = enumerate(reduction.problem);
    EXPECT_TRUE(after.value == before.value);
    EXPECT_EQ(after.assignments, before.assignments);
    EXPECT_TRUE(largest_coefficient(reduction.problem) <= largest_coefficient(problem));
    EXPECT_NO_THROW(checking::check_reduction(problem, reduction, {true}));
    if (2 * largest_coefficient(reduction.problem) < largest_coefficient(problem)) ++shrunk;
  }
  EXPECT_GT(shrunk, 150);
}

TEST(ShrinkPenalties, LowersACoefficientThatIsNoEquation) {
  const Problem problem = make_problem(4, {{0, 0, 5},
                                           {1, 1, 4},
                                           {2, 2, 3},
                                           {3, 3, 9000},
                                           {0, 1, -1000},
                                           {1, 2, -7},
                                           {0, 2, 1},
                                           {2, 3, -1}});
  EXPECT_TRUE(largest_coefficient(
                  reduce(problem, {.level = Level::none, .shrink_penalties = true}).problem) <= 6);
}

TEST(ConstrainedSolver, ProvesWhatEnumerationFinds) {
  Random random(15);
  int solved = 0;
  for (int trial = 0; trial < 500 && !HasFailure(); ++trial) {
    const Problem problem = random_penalty_problem(random);
    Meter meter;
    const auto model = constraints::model_if_constrained(problem, meter, UINT64_MAX);
    if (!model) continue;
    const Integer least_cost = (problem.offset - enumerate(problem).value) * sign_of(problem.sense);
    constraints::Solver solver(*model, meter, trial);
    while (!solver.solved()) {
      EXPECT_TRUE(solver.prover.bound() <= least_cost) << describe(problem);
      solver.advance(UINT64_MAX);
    }
    EXPECT_TRUE(solver.incumbent.cost == least_cost) << describe(problem);
    ++solved;
  }
  EXPECT_GT(solved, 250);
}

TEST(Solve, IsRightOnPenaltiesWithAndWithoutProofs) {
  Random random(16);
  for (int trial = 0; trial < 100 && !HasFailure(); ++trial) {
    const Problem problem = random_penalty_problem(random);
    const bool exact = trial % 2 == 0;
    const Solution found =
        solve(problem, {.level = Level::none, .exact = exact, .work_limit = exact ? 50 : 1});
    const Integer optimum = enumerate(problem).value;
    EXPECT_FALSE(is_better(optimum, found.bound, problem.sense)) << describe(problem);
    EXPECT_TRUE(found.optimal() || !exact);
  }
}

}  // namespace
}  // namespace qpro::test
