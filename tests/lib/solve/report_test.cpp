// What `solve` claims, as the checker sees it.
#include <gtest/gtest.h>

#include "qpro/error.hpp"
#include "qpro/generate.hpp"
#include "qpro/verify.hpp"
#include "report/reports.hpp"
#include "support/penalties.hpp"

namespace qpro::test {
namespace {

Report solved(const Problem& problem, const SolveOptions& options) {
  return read_report(json_of(solve_with_report({problem, {}}, options)));
}

SolveOptions any_options(Random& random) {
  SolveOptions options{.level = static_cast<Level>(random.below(4)),
                       .exact = random.percent(70),
                       .work_limit = random.below(3)};
  if (random.percent(30))
    options.monitor = [calls = random.below(3)](const Progress&) mutable { return calls-- > 0; };
  return options;
}

TEST(SolveReport, VerifiesHoweverTheRunEnds) {
  Random random(1);
  std::array<int, 2> seen{};
  for (int trial = 0; trial < 800 && !HasFailure(); ++trial) {
    const Problem problem =
        trial % 3 == 0 ? random_penalty_problem(random) : random_labelled_problem(random, 14);
    SCOPED_TRACE(describe(problem));
    const Report report = solved(problem, any_options(random));
    const Verification checked = verify(problem, report);
    const Solution& solution = report.solution.value();
    EXPECT_TRUE(checked.solution && checked.bound);
    EXPECT_EQ(checked.unproved.empty(), checked.optimal);
    EXPECT_TRUE(!checked.optimal || solution.objective == enumerate(problem).value);
    ++seen.at(checked.optimal ? 1 : 0);
  }
  EXPECT_GT(std::min(seen[0], seen[1]), 100);
}

TEST(SolveReport, NeitherTheProofNorThreadsChangeTheRun) {
  const Problem problem =
      generate({.size = {70, 1500}, .factors = {.bound = 100, .quadratic_outlier_percent = 0}});
  for (const std::uint64_t limit : {15, 150}) {
    const Solution plain = solve(problem, {.work_limit = limit});
    const Report report = solved(problem, {.work_limit = limit, .threads = 3});
    const Solution& proved = report.solution.value();
    EXPECT_EQ(proved.assignment, plain.assignment);
    EXPECT_TRUE(proved.bound == plain.bound && proved.work == plain.work);
    EXPECT_EQ(verify(problem, report).optimal, plain.optimal());
  }
}

TEST(SolveReport, AForgedOptimumIsRefused) {
  Random random(2);
  int forged = 0;
  for (int trial = 0; trial < 600; ++trial) {
    const Problem problem = random_problem(random, 4, 12);
    const Report honest = solved(problem, any_options(random));
    const Assignment worse = random_assignment(random, problem.variable_count());
    const Integer value = evaluate(problem, worse);
    const Integer optimum = enumerate(problem).value;
    if (value == optimum) continue;
    // The worse assignment is called optimal: by its status, by its value, or by the bound.
    for (const auto& [objective, bound] :
         {std::pair(value, honest.solution.value().bound), {optimum, optimum}, {value, value}}) {
      Report report = honest;
      report.solution = {worse, objective, bound, Stop::optimal};
      EXPECT_THROW(verify(problem, report), Error) << describe(problem);
      report.reduction.bound = bound;
      EXPECT_THROW(verify(problem, read_report(json_of(report))), Error) << describe(problem);
      ++forged;
    }
  }
  EXPECT_GT(forged, 1000);
}

}  // namespace
}  // namespace qpro::test
