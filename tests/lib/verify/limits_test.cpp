// What a damaged step may cost the checker. Each of these would take minutes or gigabytes.
#include <gtest/gtest.h>

#include "model/semidefinite_proof.hpp"
#include "qpro/verify.hpp"
#include "support/problems.hpp"
#include "verify/core/checks.hpp"

namespace qpro::test {
namespace {

/// Each variable is joined to the `width` before it.
Problem band(Variable size, Variable width) {
  ProblemBuilder builder(size);
  for (Variable v = 1; v < size; ++v) {
    for (Variable before = v - std::min(v, width); before < v; ++before) builder.add(before, v, -1);
  }
  return std::move(builder).build();
}

std::string excess_of(const Problem& problem, const Step& step, std::uint64_t effort = 2000) {
  Report report = preprocess({problem, {}}, {{.level = Level::none}});
  report.reduction.steps.push_back(step);
  try {
    verify(problem, report, {.effort = effort});
  } catch (const TooLarge& error) {
    return error.what();
  } catch (const Error&) {
    return "none";
  }
  return "accepted";
}

Step all_zero(Rule rule, const Problem& problem) {
  Step step{rule};
  for (Variable v = 0; v < problem.variable_count(); ++v) step.substitutions.push_back({v});
  return step;
}

const std::string more_work = " was not checked: it would take more work than --effort allows";
const std::string more_memory =
    " was not checked: it would take more memory than any step that qpro writes";

TEST(Limits, ManyTablesAreRefusedBeforeTheFirstIsMade) {
  const Problem problem = band(2000, 24);
  EXPECT_EQ(excess_of(problem, all_zero(Rule::treewidth, problem)),
            "step 1 (treewidth)" + more_work);
  const Problem clique = band(40, 40);
  EXPECT_EQ(excess_of(clique, all_zero(Rule::treewidth, clique)),
            "step 1 (treewidth)" + more_memory);
}

TEST(Limits, MoreEffortAllowsMore) {
  const Problem problem = band(60, 15);
  const Step step = all_zero(Rule::treewidth, problem);
  EXPECT_EQ(excess_of(problem, step, 1), "step 1 (treewidth)" + more_work);
  EXPECT_EQ(excess_of(problem, step, 2), "none");
}

TEST(Limits, AVeryWideConstraintIsRefusedBeforeItIsSquared) {
  const Problem path = band(30'000, 1);
  Constraint all{.total = 1, .penalty = 1};
  for (Variable v = 0; v < path.variable_count(); ++v) all.terms.push_back({v});
  const Step step{.rule = Rule::constraints,
                  .numbers = ConstraintProof{{all}, 2, {}}.packed(),
                  .bound = ComponentBound{}};
  EXPECT_EQ(excess_of(path, step), "step 1 (constraints)" + more_memory);
}

TEST(Limits, TheTablesOfAProofCountTogether) {
  // The terms add up to even sums only, all different, so each odd one takes a large table.
  constexpr Variable size = 18;
  const Problem path = band(size, 1);
  Constraint row{.total = 0, .penalty = 1};
  for (Variable v = 0; v < size; ++v) row.terms.push_back({v, 2 * ((1 << 20) + (1 << v))});
  const auto after_tables = [&](int count) {
    ConstraintProof proof{{row}, 2, {}};
    for (std::int64_t odd = (size << 20) + 1; count-- > 0; odd += 2) {
      proof.moves.push_back({.condition = {size, false, odd}});
      proof.moves.push_back({.condition = {size, true, odd}});
      proof.moves.push_back({Move::Kind::table, {}, {0}, {0}, Integer{1} << 70});
    }
    return excess_of(
        path, {.rule = Rule::constraints, .numbers = proof.packed(), .bound = ComponentBound{}},
        10);
  };
  EXPECT_EQ(after_tables(2), "none");
  EXPECT_EQ(after_tables(1000), "step 1 (constraints)" + more_work);
}

TEST(Limits, AFactorThatFillsInIsCutShort) {
  // The constant comes first, and has a field at every variable, so the factor is dense.
  const Problem path = band(3000, 1);
  semidefinite::ProofEntry entry{semidefinite::ProofEntry::Kind::closed};
  entry.dual = {-10, std::vector<std::uint32_t>(3001, 1U << 23)};
  const Step step{.rule = Rule::semidefinite,
                  .bound = ComponentBound{},
                  .certificate = semidefinite::packed({entry})};
  EXPECT_THROW(checking::check_step({Replay(path), step, false, checking::Limit(10)}), TooLarge);
}

}  // namespace
}  // namespace qpro::test
