#include <gtest/gtest.h>

#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "bounds/flow/diffusion.hpp"
#include "bounds/flow/network.hpp"
#include "bounds/flow/settled.hpp"
#include "bounds/flow/skeleton.hpp"
#include "reduce/properties.hpp"

namespace qpro::test {
namespace {

/// Each variable has edges to a few earlier ones, and a field that takes part of them.
Problem sparse_problem(Random& random, Variable size, std::int64_t least, std::int64_t most) {
  const auto draw = [&] { return random.between(least, most) * (random.percent(50) ? 1 : -1); };
  ProblemBuilder builder(size);
  for (Variable v = 0; v < size; ++v) {
    builder.add(v, v, draw());
    for (const Variable back : {1, 2, 5, 11}) {
      if (back <= v) builder.add(v - back, v, draw());
    }
  }
  return std::move(builder).build();
}

using Start = bounds::SymmetricFlow<std::int32_t>;
using Network = bounds::Network<std::int64_t, std::int32_t>;
using bounds::Literal;

Start first_flow(const Graph<std::int64_t>& graph, Meter& meter) {
  return bounds::first_flow<std::int32_t>(graph, meter);
}

/// Has fields of up to `most`, and for a small `most` a flow can use them up.
Graph<std::int64_t> graph_with_fields(Random& random, Variable size, std::int64_t most) {
  Graph<std::int64_t> graph(sparse_problem(random, size, 1, 9));
  for (Variable v = 0; v < size; ++v) {
    graph.add_linear(v, random.between(-most, most) - graph.field(v) / 2);
  }
  return graph;
}

std::vector<bool> reached_from(const Network& network, Literal start) {
  std::vector<bool> reached(network.literal_count());
  reached[start] = true;
  for (std::vector<Literal> waiting{start}; !waiting.empty();) {
    const Literal from = waiting.back();
    waiting.pop_back();
    for (bounds::Arc arc = network.first_arc(from); arc < network.end_arc(from); arc += 2) {
      if (network.residual(arc) == 0 || reached[network.head(arc)]) continue;
      reached[network.head(arc)] = true;
      waiting.push_back(network.head(arc));
    }
  }
  return reached;
}

TEST(Flow, AgreesWithEnumerationAroundTheLimitsOfNarrowArcs) {
  Random random(1);
  for (int trial = 0; trial < 600 && !HasFailure(); ++trial) {
    const std::int64_t limit = std::int64_t{1} << (17 + trial % 16);
    reduce_and_check(sparse_problem(random, 10, limit / 2, limit - 1),
                     {.level = Level::none, .enable = {Technique::roof_duality}}, random);
  }
}

TEST(Flow, ResumedAfterAChangeGivesTheBoundOfAFreshOne) {
  Random random(2);
  Meter meter;
  int resumed = 0;
  for (int trial = 0; trial < 100; ++trial) {
    Graph<std::int64_t> graph = graph_with_fields(random, 200, 3);
    bounds::EarlierFlow earlier;
    for (Variable changed = 20; changed < 100; changed += 20) {
      Start start = bounds::zero_flow<std::int32_t>(graph);
      resumed += start.resume(earlier) ? 1 : 0;
      Network warm(graph, start, meter);
      Network fresh(graph, first_flow(graph, meter), meter);
      maximize_flow(warm, meter);
      maximize_flow(fresh, meter);
      EXPECT_EQ(warm.quadruple_bound(), fresh.quadruple_bound());
      EXPECT_EQ(warm.reached_by_excess().size(), fresh.reached_by_excess().size());
      earlier = warm.kept_flow();
      graph.add_edge(changed, changed + 1, random.between(1, 3));
      graph.add_edge(changed, changed + 50, -1);
    }
  }
  EXPECT_GT(resumed, 150);
}

TEST(Flow, FollowsTiedVariables) {
  // In a tree no two edges become one, so a flow that used up the fields still does.
  Random random(7);
  for (int trial = 0; trial < 300; ++trial) {
    constexpr Variable size = 12;
    std::vector<Variable> order(size);
    std::iota(order.begin(), order.end(), 0);
    for (Variable at = 1; at < size; ++at) std::swap(order[at], order[random.below(at + 1)]);
    Graph<std::int64_t> graph(ProblemBuilder(size).build());
    for (Variable at = 1; at < size; ++at) {
      graph.add_edge(order[at], order[random.below(at)], random.percent(50) ? 200 : -200);
    }
    for (Variable v = 0; v < size; ++v) graph.add_linear(v, -graph.field(v) / 2);
    Start start = bounds::zero_flow<std::int32_t>(graph);
    for (auto& edge : start.edges) {
      edge.flow = static_cast<std::int32_t>(2 * random.between(-9, 9));
      graph.add_linear(edge.first, edge.flow / 2);
      graph.add_linear(edge.second, -edge.sign() * edge.flow / 2);
    }
    Meter meter;
    bounds::EarlierFlow earlier = Network(graph, start, meter).kept_flow();

    std::vector<Substitution> ties;
    for (Variable v = 0; v < size / 2; ++v) {
      const HalfEdge<std::int64_t> edge = graph.edges(v)[0];
      graph.substitute(ties.emplace_back(Substitution{v, edge.neighbor, edge.weight < 0}));
    }
    earlier.follow(ties);
    Start resumed = bounds::zero_flow<std::int32_t>(graph);
    EXPECT_TRUE(resumed.resume(earlier));
    ASSERT_EQ(resumed.total_field(), 0);
  }
}

TEST(Flow, LastPathsLeaveNoWayFromAnExcessToADeficit) {
  Random random(3);
  Meter meter;
  int improved = 0;
  for (int trial = 0; trial < 400; ++trial) {
    const Graph<std::int64_t> graph = graph_with_fields(random, 150, 4 + trial % 16);
    Network network(graph, first_flow(graph, meter), meter);
    const std::int64_t bound_before = network.quadruple_bound();
    std::vector<Literal> all(network.literal_count());
    std::iota(all.begin(), all.end(), 0);
    if (!route_last_excesses(network, all, meter)) continue;
    improved += network.quadruple_bound() < bound_before ? 1 : 0;
    for (const Literal literal : network.reached_by_excess()) ASSERT_GE(network.excess[literal], 0);
    Network other(graph, first_flow(graph, meter), meter);
    maximize_flow_by_paths(other, meter);
    ASSERT_EQ(network.quadruple_bound(), other.quadruple_bound());
  }
  EXPECT_GT(improved, 100);
}

TEST(Flow, StrongComponentsAreThoseOfReachability) {
  Random random(4);
  Meter meter;
  for (int trial = 0; trial < 200; ++trial) {
    const Graph<std::int64_t> graph = graph_with_fields(random, 40, 2 + trial % 16);
    Network network(graph, first_flow(graph, meter), meter);
    maximize_flow(network, meter);
    const std::vector<std::uint32_t> rank = rank_strong_components(network, {});
    std::vector<std::vector<bool>> reaches(rank.size());
    for (Literal from = 0; from < rank.size(); ++from) reaches[from] = reached_from(network, from);
    for (Literal from = 0; from < rank.size(); ++from) {
      for (Literal to = 0; to < rank.size(); ++to) {
        ASSERT_EQ(rank[from] == rank[to], reaches[from][to] && reaches[to][from]);
        ASSERT_TRUE(!reaches[from][to] || rank[from] <= rank[to]);
      }
    }
  }
}

}  // namespace
}  // namespace qpro::test
