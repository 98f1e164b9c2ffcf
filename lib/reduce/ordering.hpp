// Elimination orders. To eliminate a vertex joins all its remaining neighbours, its bag, to each
// other. Dynamic programming along an order costs 2 to the size of each bag.
#pragma once

#include <cstdint>
#include <vector>

#include "base/meter.hpp"
#include "model/graph.hpp"

namespace qpro::reducing {

/// Each vertex's neighbours.
using Adjacency = std::vector<std::vector<Variable>>;

template <typename Weight>
Adjacency adjacency_of(const Graph<Weight>& graph) {
  Adjacency adjacency(graph.size());
  for (Variable v = 0; v < graph.size(); ++v) {
    for (const HalfEdge<Weight>& edge : graph.edges(v)) adjacency[v].push_back(edge.neighbor);
  }
  return adjacency;
}

enum class Strategy : std::uint8_t {
  least_degree,
  least_fill,
  /// Grows one region and keeps its border short, which suits long strips and tori.
  sweep,
};

struct Ordering {
  std::vector<Variable> order;
  Adjacency bags;          ///< One for each entry of `order`.
  std::uint64_t cost = 0;  ///< The sum of 2 to the size of each bag.
};

/// Eliminates vertices greedily, and stops early when the next bag would be larger than
/// `max_width` or the meter reaches `limit`. The seed breaks ties; 0 takes the first.
Ordering order_greedily(const Adjacency& adjacency, Strategy strategy, std::uint32_t max_width,
                        std::uint64_t seed, Meter& meter, std::uint64_t limit);

}  // namespace qpro::reducing
