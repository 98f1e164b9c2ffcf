// What is decided from a flow that is no maximum, or on a part of the edges.
#include "reduce/opening.hpp"

#include <gtest/gtest.h>

#include "bounds/flow/diffusion.hpp"
#include "bounds/flow/settled.hpp"
#include "bounds/flow/skeleton.hpp"
#include "bounds/roof_bound.hpp"
#include "qpro/generate.hpp"
#include "qpro/options.hpp"
#include "qpro/verify.hpp"
#include "reduce/properties.hpp"
#include "reduce/techniques.hpp"
#include "verify/core/checks.hpp"

namespace qpro::test {
namespace {

void expect_in_every_optimum(const Problem& problem, const std::vector<Substitution>& fixings) {
  for (const Assignment& optimum : enumerate(problem).assignments) {
    for (const auto& [v, source, is_one] : fixings) {
      ASSERT_EQ(optimum[v] != 0, is_one) << describe(problem);
    }
  }
}

TEST(Opening, HoldsInEveryOptimum) {
  Random random(1);
  Meter meter;
  int partial = 0;
  for (int trial = 0; trial < 4000 && !HasFailure(); ++trial) {
    const Problem problem = random_problem(random, 1, 10);
    const std::vector<Substitution> fixings =
        needs_wide_arithmetic(problem) ? reducing::find_opening<Integer>(problem, meter)
                                       : reducing::find_opening<std::int64_t>(problem, meter);
    expect_in_every_optimum(problem, fixings);
    partial += !fixings.empty() && fixings.size() < problem.variable_count() ? 1 : 0;
  }
  EXPECT_GT(partial, 300);
}

TEST(Opening, AnyFlowSettlesOnlyWhatEveryOptimumHas) {
  Random random(2);
  Meter meter;
  std::size_t settled = 0;
  for (int trial = 0; trial < 3000 && !HasFailure(); ++trial) {
    const Problem problem = random_problem(random, 2, 10);
    auto work = bounds::zero_flow<Integer>(Graph<Integer>(problem));
    for (auto& edge : work.edges) work.send(edge, work.capacity(edge) * random.between(-2, 2) / 2);
    const std::vector<std::int8_t> sides = bounds::settle(work, meter);
    std::vector<Substitution> fixings;
    for (Variable v = 0; v < sides.size(); ++v) {
      if (sides[v] != 0) fixings.push_back({v, no_variable, sides[v] > 0});
    }
    expect_in_every_optimum(problem, fixings);
    settled += fixings.size();
  }
  EXPECT_GT(settled, 3000U);
}

TEST(Opening, LeavesTheGraphAndTheReplayThatFixingOneByOneLeaves) {
  Random random(3);
  for (int trial = 0; trial < 1000; ++trial) {
    const Problem problem = random_problem(random, 1, 12);
    Step step;
    for (Variable v = 0; v < problem.variable_count(); ++v) {
      if (random.percent(50)) step.substitutions.push_back({v, no_variable, random.percent(50)});
    }
    Graph<Integer> at_once(problem, step.substitutions);
    Graph<Integer> in_turn(problem);
    for (const Substitution& fixing : step.substitutions) in_turn.substitute(fixing);
    const std::vector<Variable> left = in_turn.variables();
    ASSERT_EQ(at_once.variables(), left);
    ASSERT_EQ(at_once.variable_count(), left.size());
    ASSERT_TRUE(at_once.offset() == in_turn.offset());
    const Problem rest = in_turn.extract(left, problem.sense);
    ASSERT_TRUE(at_once.extract(left, problem.sense) == rest);

    const Replay replay = Replay::after(step.substitutions, problem);
    ASSERT_TRUE(replay.offset() == in_turn.offset() * sign_of(problem.sense));
    for (Variable i = 0; i < left.size(); ++i) {
      ASSERT_TRUE(replay.has(left[i]) && replay.linear(left[i]) == rest.linear[i]);
      ASSERT_EQ(replay.row(left[i]).size(), in_turn.degree(left[i]));
    }
    rest.for_each_edge([&](Variable i, Variable j, Integer weight) {
      ASSERT_TRUE(replay.weight(left[i], left[j]) == weight);
    });
  }
}

TEST(Opening, ItsCheckAcceptsNoFixingsThatLoseTheOptimum) {
  Random random(4);
  int accepted = 0;
  for (int trial = 0; trial < 6000; ++trial) {
    Problem problem = random_problem(random, 2, 7);
    problem.sense = Sense::maximize;
    Step step{.rule = Rule::roof_duality};
    for (Variable v = 0; v < problem.variable_count(); ++v) {
      if (random.percent(40)) step.substitutions.push_back({v, no_variable, random.percent(50)});
    }
    const bool keeps_all = random.percent(50);
    try {
      checking::check_opening(problem, step, keeps_all);
    } catch (const Error&) {
      continue;
    }
    ++accepted;
    Graph<Integer> rest(problem, step.substitutions);
    ASSERT_TRUE(rest.offset() + enumerate(rest.extract(rest.variables(), problem.sense)).value ==
                enumerate(problem).value);
    if (keeps_all) expect_in_every_optimum(problem, step.substitutions);
  }
  EXPECT_GT(accepted, 300);
}

Problem scaled(Problem problem, Integer factor) {
  if (factor < 0) problem.sense = Sense::minimize;
  for (IntegerArray* values : {&problem.linear, &problem.quadratic}) {
    for (std::size_t at = 0; at < values->size(); ++at) values->set(at, (*values)[at] * factor);
  }
  return problem;
}

TEST(Opening, GivesALargeProblemsOptimumInEverySenseAndWidth) {
  const Problem problem = generate({.size = {6000, 51'000}, .factors = paper_design(3)});
  const Reduction without = reduce(problem, {.disable = {Technique::roof_duality}});
  ASSERT_TRUE(without.kept.empty());
  for (const Integer factor : {Integer{1}, Integer{-3}, Integer{1} << 30, -(Integer{1} << 80)}) {
    const Input input{scaled(problem, factor), {}};
    const Report report = preprocess(input, {});
    const Step first = report.reduction.steps[0];
    EXPECT_EQ(first.rule, Rule::roof_duality);
    EXPECT_GT(first.substitutions.size(), 5000U);
    EXPECT_TRUE(report.reduction.problem.offset == without.problem.offset * factor);
    EXPECT_NO_THROW(verify(input.problem, report));
  }
}

TEST(Opening, CanBeInterrupted) {
  const Problem problem = generate({.size = paper_size("P6")});
  int calls = 0;
  const auto refuse = [&calls](const Progress&) { return ++calls < 0; };
  const Reduction reduction = reduce(problem, {.monitor = refuse});
  EXPECT_EQ(calls, 1);
  EXPECT_TRUE(reduction.interrupted);
  EXPECT_FALSE(reduction.bound);
  EXPECT_EQ(reduction.kept.size(), problem.variable_count());
}

/// All pairs are joined, and the fields are at most `most`.
Graph<std::int64_t> dense_graph(Random& random, Variable size, std::int64_t most) {
  ProblemBuilder builder(size);
  for (Variable i = 0; i < size; ++i) {
    for (Variable j = 0; j < i; ++j) builder.add(i, j, random.between(-9, 9));
  }
  Graph<std::int64_t> graph(std::move(builder).build());
  for (Variable v = 0; v < size; ++v) {
    graph.add_linear(v, random.between(-most, most) - graph.field(v) / 2);
  }
  return graph;
}

TEST(Skeleton, SaysThatNothingPersistsOnlyWhereTheWholeNetworkAgrees) {
  Random random(5);
  Meter meter;
  int proved = 0;
  for (int trial = 0; trial < 600; ++trial) {
    Graph<std::int64_t> graph = dense_graph(random, 13, 5 + trial % 25);
    if (!skeleton_uses_up_fields(graph, bounds::first_flow<std::int32_t>(graph, meter), meter)) {
      continue;
    }
    ++proved;
    Problem problem = graph.extract(graph.variables(), Sense::maximize);
    const Reduction roof =
        reduce(problem, {.level = Level::none, .enable = {Technique::roof_duality}});
    ASSERT_TRUE(roof.steps.empty());
    ASSERT_TRUE(checking::final_bound(Replay(problem)) == bounds::bound_at_roof(graph));
    ASSERT_TRUE(enumerate(problem).value <= bounds::bound_at_roof(graph));
  }
  EXPECT_GT(proved, 100);
  EXPECT_LT(proved, 500);
}

TEST(Diffusion, KeepsItsBooksWherePipesInOneBatchShareAVariable) {
  Random random(6);
  Meter meter;
  ProblemBuilder builder(500);
  for (Variable v = 3; v < 500; ++v) {
    builder.add(v, v, random.between(-9, 9));
    for (const Variable hub : {0, 1, 2}) builder.add(hub, v, random.between(-4000, 4000));
  }
  const Graph<std::int64_t> graph(std::move(builder).build());
  auto work = bounds::first_flow<std::int32_t>(graph, meter);
  const auto unused = bounds::zero_flow<std::int32_t>(graph);
  EXPECT_LT(work.total_field(), unused.total_field());
  for (auto& edge : work.edges) {
    ASSERT_LE(absolute(edge.flow), work.capacity(edge));
    work.send(edge, -edge.flow);
  }
  EXPECT_EQ(work.fields, unused.fields);
}

}  // namespace
}  // namespace qpro::test
