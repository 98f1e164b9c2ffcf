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

template <typename Room>
struct Pipe {
  Variable first;
  Variable second;  ///< The higher one.
  Room weight;      ///< In whole units.
  Room flow;        ///< Taken from the first's field, and added with the sign to the second's.

  int sign() const { return sign_or_one(weight); }
};

/// A flow kept as a start for the graph once it has changed a little.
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

/// `Room` holds a field or a flow. The narrower it is, the more of them fit in the caches.
template <typename Room>
struct Pipework {
  /// A sum over all fields.
  using Total = std::conditional_t<sizeof(Room) == 4, std::int64_t, double>;

  std::vector<Room> fields;     ///< What the flow leaves of them.
  RawVector<Pipe<Room>> pipes;  ///< In the order of their first variables.
  Room widest_row = 0;          ///< No field ever passes this many whole units.
  int fraction_bits = 0;        ///< Of fields and flows.

  Room capacity(const Pipe<Room>& pipe) const { return absolute(pipe.weight) << fraction_bits; }
  void send(Pipe<Room>& pipe, Room amount) {
    pipe.flow += amount;
    fields[pipe.first] -= amount;
    fields[pipe.second] += pipe.sign() * amount;
  }
  Total total_field() const;
  bool has_long_rows() const { return pipes.size() > 16 * fields.size(); }

  /// Takes over what fits of the flow. Returns whether that leaves little to route.
  bool resume(const EarlierFlow& earlier);
  /// Rounds the flow to whole units.
  void round_off();
};

/// The largest sum of a variable's field and edges, in absolute values.
template <typename Weight>
Weight widest_row_of(const Graph<Weight>& graph);

/// Whether `Room` may be 32 bits wide.
template <typename Weight>
bool is_narrow(Weight widest_row) {
  return widest_row >> 23 == 0;
}

/// With no flow yet.
template <typename Room, typename Weight>
Pipework<Room> lay_pipes(const Graph<Weight>& graph);

}  // namespace qpro::bounds
