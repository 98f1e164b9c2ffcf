// The scheduler's bookkeeping: bounds with proofs of their own, resumed attempts, and incumbents.
#include <gtest/gtest.h>

#include "qpro/generate.hpp"
#include "reduce/standard.hpp"
#include "support/attempts.hpp"
#include "support/penalties.hpp"
#include "support/problems.hpp"
#include "verify/core/checks.hpp"

namespace qpro::test {
namespace {

using Space = reducing::Workspace<Integer>;

Reduction finish(Space& space) {
  Reduction reduction;
  reduction.kept = space.graph.variables();
  reduction.problem = space.graph.extract(reduction.kept, Sense::maximize);
  reduction.problem.offset = space.graph.offset();
  reduction.steps = space.steps;
  return reduction;
}

/// The budget ends where a component has a bound, and its children no time for a better one.
TEST(Scheduler, BoundsOutliveLaterStepsAndAddUpAsTheCheckerAdds) {
  Random random(1);
  int outlived = 0;
  for (int trial = 0; trial < 1500; ++trial) {
    const Problem problem = random_penalty_problem(random);
    const Reduction reduction = reduce_briefly(
        problem, {Technique::elimination, Technique::constraints}, 4000U << random.below(3));
    if (reduction.steps.empty()) continue;
    for (std::size_t index = 0; index + 1 < reduction.steps.size(); ++index)
      outlived += reduction.steps[index].bound ? 1 : 0;
    ASSERT_FALSE(reduction.bound &&
                 is_better(enumerate(problem).value, *reduction.bound, problem.sense))
        << describe(problem);
    ASSERT_NO_THROW(checking::check_reduction(problem, reduction, {})) << describe(problem);
  }
  EXPECT_GT(outlived, 50);
}

TEST(Scheduler, ASmallFirstBudgetCostsNoWorkThatWasDone) {
  const Problem problem =
      generate({.size = {60, 700}, .factors = {.bound = 100, .quadratic_outlier_percent = 0}});
  const reducing::Presolved start = reducing::presolve(problem, {.level = Level::paper});
  const auto work_from = [&start](std::uint64_t first_budget) {
    reducing::Plan plan{{reducing::Techniques().set(reducing::index_of(Technique::search))},
                        first_budget};
    plan.searches = plan.repeats = true;
    reducing::Scheduler scheduler(start, plan);
    while (scheduler.advance()) {
    }
    EXPECT_TRUE(scheduler.objective() == scheduler.bound());
    return static_cast<double>(reducing::work_of(scheduler.finish()));
  };
  const double in_one_go = work_from(operations_in(100'000));
  ASSERT_GT(in_one_go, 100 * 10'000) << "the first budget has to be far too small";
  EXPECT_NEAR(work_from(10'000), in_one_go, in_one_go / 20);
}

TEST(Scheduler, TheObjectiveNeverFallsAndAlwaysHasItsAssignment) {
  Random random(3);
  for (int trial = 0; trial < 600; ++trial) {
    const Problem problem =
        trial % 2 == 0 ? random_problem(random, 14, 40) : random_penalty_problem(random);
    const reducing::Presolved start = reducing::presolve(problem, {.level = Level::none});
    reducing::Plan plan{
        reducing::setup_for({.level = Level::deep, .disable = {Technique::treewidth}}), 20'000};
    plan.searches = plan.repeats = true;
    reducing::Scheduler scheduler(start, plan, {}, 3'000'000);
    for (Integer last = scheduler.objective(); scheduler.advance(); last = scheduler.objective()) {
      ASSERT_FALSE(is_better(last, scheduler.objective(), problem.sense)) << describe(problem);
      ASSERT_FALSE(is_better(scheduler.objective(), scheduler.bound(), problem.sense));
      ASSERT_TRUE(evaluate(problem, scheduler.incumbent()) == scheduler.objective());
    }
  }
}

TEST(Scheduler, ManyHardComponentsCostTwoBudgetsInAll) {
  constexpr Variable size = 200;
  ProblemBuilder builder(12 * size);
  Random random(4);
  for (Variable first = 0; first < 12 * size; first += size) {
    for (int entry = 0; entry < 6000; ++entry)
      builder.add(first + random.below(size), first + random.below(size), random.between(-9, 9));
  }
  const Reduction reduction =
      reduce_briefly(std::move(builder).build(),
                     {Technique::probing, Technique::search, Technique::semidefinite}, 40'000'000);
  EXPECT_TRUE(reduction.budget_spent);
  EXPECT_LT(reducing::work_of(reduction), 100'000'000U);
}

TEST(AddedTerms, AreTakenOffOnTheWayBack) {
  Random random(2);
  for (int trial = 0; trial < 500; ++trial) {
    const Problem problem = random_problem(random, 3, 9);
    if (problem.sense == Sense::minimize) continue;
    Meter meter;
    Space space(problem, false, meter);
    const Step step{.added = {{0, 1, random.between(-5, 5)}, {2, 2, 3}, {.value = -7}}};
    Step taken = step;
    space.take(taken);
    for (const Variable v : space.graph.variables()) reducing::try_elimination(space, v);
    const Reduction reduction = finish(space);
    ASSERT_TRUE(reduction.steps[0] == step);

    const Assignment values = random_assignment(random, reduction.problem.variable_count());
    const Assignment original = expand(reduction, values);
    ASSERT_TRUE(evaluate(reduction.problem, values) - value_added(reduction, original) ==
                evaluate(problem, original));
  }
}

}  // namespace
}  // namespace qpro::test
