// The flow networks of the checks. Code in find/ proposes flows in them, and is not trusted.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "qpro/number.hpp"

namespace qpro::checking {

using Node = std::uint32_t;

/// Supplies and demands, and edges that carry either way.
struct Transport {
  explicit Transport(std::size_t node_count) : supplies(node_count) {}
  void join(Node a, Node b, Integer capacity) {
    ends.emplace_back(a, b);
    capacities.push_back(capacity);
  }

  IntegerArray supplies;  ///< A demand is negative.
  std::vector<std::pair<Node, Node>> ends;
  IntegerArray capacities;
};

struct Shipment {
  IntegerArray flows;  ///< From each edge's first end to its second.
  /// If asked for: each node without supply to spare can be sent more from one of lower rank.
  std::vector<Node> ranks;
};

/// What the shipment leaves of each supply. Throws `Error` unless it keeps to the capacities.
std::vector<Integer> balances_after(const Transport& task, const Shipment& shipment);
/// Whether every node could be sent more.
bool reaches_all(const Transport& task, const Shipment& shipment,
                 const std::vector<Integer>& balances);

/// What a flow leaves of a network in which it is sent path by path.
struct Residuals {
  struct Arc {
    Integer residual;
    Node head;
    std::uint32_t reverse;  ///< Its place among the arcs of `head`.
  };
  std::vector<std::vector<Arc>> arcs;
  std::vector<std::uint8_t> closed;  ///< No path enters such a node. Node `n ^ 1` is its negation.
};

}  // namespace qpro::checking
