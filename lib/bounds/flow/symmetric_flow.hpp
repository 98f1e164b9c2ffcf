// A flow for the network of network.hpp that is its own mirror image, and so needs one number for
// each edge. It lies in a plain list, which is read in order, where an exact algorithm jumps about.
#pragma once

#include <cstdint>
#include <span>
#include <type_traits>
#include <vector>

#include "base/integers.hpp"
#include "base/raw_vector.hpp"
#include "model/graph.hpp"

namespace qpro::bounds {

template <typename Capacity>
struct FlowEdge {
  Variable first;
  Variable second;  ///< The higher one.
  Capacity weight;  ///< In whole units.
  Capacity flow;    ///< Taken from the first's field, and added with the sign to the second's.

  int sign() const { return sign_or_one(weight); }
};

/// A flow kept as a start for the graph once it has changed a little. That spares up to a fifth
/// of a run on two million edges.
struct EarlierFlow {
  struct Edge {
    Variable second : 31;
    Variable is_negative : 1;
    std::int32_t flow;
  };
  struct MovedEdge {
    Variable first;
    Variable second;
    std::int32_t flow;
  };

  /// Moves the flow of tied variables with their edges. `ties` are in the order that they were
  /// made.
  void follow(const std::vector<Substitution>& ties);
  std::span<const Edge> edges_from(Variable first) const {
    const std::uint32_t begin = first == 0 ? 0 : edges_end[first - 1];
    return std::span(edges).subspan(begin, edges_end[first] - begin);
  }

  std::vector<Edge> edges;
  std::vector<std::uint32_t> edges_end;  ///< For each first variable.
  std::vector<MovedEdge> moved;          ///< In the order of their first variables.
  int fraction_bits = 0;
};

/// `Capacity` holds a field or a flow. The narrower it is, the more of them fit in the caches.
template <typename Capacity>
struct SymmetricFlow {
  /// A sum over all fields.
  using Total = std::conditional_t<sizeof(Capacity) == 4, std::int64_t, double>;

  std::vector<Capacity> fields;         ///< What the flow leaves of them.
  RawVector<FlowEdge<Capacity>> edges;  ///< In the order of their first variables.
  Capacity widest_row = 0;              ///< No field ever passes this many whole units.
  int fraction_bits = 0;                ///< Of fields and flows.

  Capacity capacity(const FlowEdge<Capacity>& edge) const {
    return absolute(edge.weight) << fraction_bits;
  }
  void send(FlowEdge<Capacity>& edge, Capacity amount) {
    edge.flow += amount;
    fields[edge.first] -= amount;
    fields[edge.second] += edge.sign() * amount;
  }
  Total total_field() const;
  bool has_long_rows() const { return edges.size() > 16 * fields.size(); }

  /// Takes over what fits of the flow. Returns whether that leaves little to route.
  bool resume(const EarlierFlow& earlier);
  /// Rounds the flow to whole units.
  void round_off();
};

/// The largest sum of a variable's field and edges, in absolute values.
template <typename Weight>
Weight widest_row_of(const Graph<Weight>& graph);

/// Whether `Capacity` may be 32 bits wide.
template <typename Weight>
bool is_narrow(Weight widest_row) {
  return widest_row >> 23 == 0;
}

/// With no flow yet.
template <typename Capacity, typename Weight>
SymmetricFlow<Capacity> zero_flow(const Graph<Weight>& graph);

}  // namespace qpro::bounds
