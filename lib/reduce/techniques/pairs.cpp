// Windows of two variables; window.hpp gives the argument. They cover the pair rules of QPRO+
// (Glover, Lewis and Kochenberger, 2018), the dominating edge (Lange, Andres and Swoboda, 2019),
// similar neighbourhoods (Rehfeldt, Koch and Shinano, 2023) and domination in independent sets.
#include <algorithm>
#include <bit>
#include <utility>

#include "base/random.hpp"
#include "reduce/techniques.hpp"
#include "reduce/window.hpp"

namespace qpro::reducing {
namespace {

/// How far two rows may be from equal, or from opposite, and be outweighed by the edge between
/// them.
template <typename Weight>
Weight room_between(Weight field, Weight other_field, Weight weight) {
  return 2 * absolute(weight) - absolute(field - sign_or_one(weight) * other_field);
}

/// False if the rows cannot be as close as that.
template <typename Weight>
bool may_be_alike(Workspace<Weight>& space, Variable a, Variable b, Weight weight) {
  Graph<Weight>& graph = space.graph;
  const int sign = sign_or_one(weight);
  Weight room = room_between(graph.field(a), graph.field(b), weight);
  // Unless the rows are alike, a few heavy edges use up the room.
  constexpr int sample_size = 3;
  const auto edges = graph.edges(graph.degree(a) <= graph.degree(b) ? a : b);
  const Variable other = graph.degree(a) <= graph.degree(b) ? b : a;
  int sampled = 0;
  for (const HalfEdge<Weight>& edge : edges) {
    if (edge.neighbor == other || 3 * absolute(edge.weight) <= room) continue;
    space.spend_allowance(4 + edges.size() / 8);
    room -= absolute(edge.weight - sign * graph.weight(other, edge.neighbor));
    if (room < 0) return false;
    if (++sampled == sample_size) break;
  }
  return true;
}

/// Every proof needs an edge that can decide one of its ends, or two rows that are alike. This goes
/// on to the next edge of which the rows' sums allow either.
template <typename Weight>
std::uint32_t next_candidate(const Workspace<Weight>& space, Variable v, std::uint32_t at) {
  const Graph<Weight>& graph = space.graph;
  const auto edges = graph.edges(v);
  const bool looks_closely = space.may_look_closely();
  const Weight slack = graph.slack(v);
  const Weight field = graph.field(v);
  const Weight strength = graph.strength(v);
  for (; at < edges.size(); ++at) {
    const auto [other, twin, weight] = edges[at];
    if (absolute(weight) >= std::min(slack, graph.slack(other))) break;
    if (looks_closely && absolute(strength - graph.strength(other)) <=
                             room_between(field, graph.field(other), weight)) {
      break;
    }
  }
  return at;
}

/// Equal for two rows that are equal or opposite.
template <typename Weight>
std::uint64_t row_hash(const Graph<Weight>& graph, Variable v) {
  auto hash = static_cast<std::uint64_t>(absolute(graph.field(v)));
  for (const HalfEdge<Weight>& edge : graph.edges(v)) {
    hash += Random(edge.neighbor).next() * static_cast<std::uint64_t>(absolute(edge.weight));
  }
  return hash;
}

/// Most hashes are alone in a table with many more places, and need not be sorted.
void drop_most_loners(std::vector<std::pair<std::uint64_t, Variable>>& rows) {
  const std::size_t places = std::bit_ceil(8 * rows.size());
  const auto place_of = [places](const auto& row) {
    return static_cast<std::size_t>(Random(row.first).next()) & (places - 1);
  };
  std::vector<std::uint8_t> count(places);
  for (const auto& row : rows) {
    std::uint8_t& seen = count[place_of(row)];
    seen = seen == 0 ? 1 : 2;
  }
  std::erase_if(rows, [&](const auto& row) { return count[place_of(row)] < 2; });
}

}  // namespace

template <typename Weight>
void try_pairs(Workspace<Weight>& space, Variable v) {
  const Graph<Weight>& graph = space.graph;
  space.meter.spend(2 * std::uint64_t{graph.degree(v)});
  // A step moves edges within the list, but it also puts this variable back on the agenda.
  for (std::uint32_t at = next_candidate(space, v, 0); at < graph.degree(v);
       at = next_candidate(space, v, at + 1)) {
    const auto [other, twin, weight] = graph.edges(v)[at];
    const bool decisive = absolute(weight) >= std::min(graph.slack(v), graph.slack(other));
    if (decisive || may_be_alike(space, v, other, weight)) {
      Window<Weight, 2>(space, {v, other}, {weight}).try_step();
    }
  }
}

/// Pairs without an edge between them, which a window ties only if their rows are the same.
template <typename Weight>
void tie_twins(Workspace<Weight>& space) {
  if (!space.may_look_closely()) return;
  Graph<Weight>& graph = space.graph;
  std::vector<std::pair<std::uint64_t, Variable>> rows;
  for (const Variable v : graph.variables()) {
    if (graph.degree(v) > 0) rows.emplace_back(row_hash(graph, v), v);
  }
  drop_most_loners(rows);
  std::sort(rows.begin(), rows.end());
  space.meter.spend(2 * graph.edge_count() + 16 * std::uint64_t{graph.variable_count()});

  for (std::size_t at = 1; at < rows.size() && space.may_look_closely(); ++at) {
    if (rows[at - 1].first != rows[at].first) continue;
    const Variable a = rows[at - 1].second;
    const Variable b = rows[at].second;
    if (Window<Weight, 2>(space, {a, b}, {graph.weight(a, b)}).try_step()) ++at;
  }
}

template void try_pairs(Workspace<std::int64_t>&, Variable);
template void try_pairs(Workspace<Integer>&, Variable);
template void tie_twins(Workspace<std::int64_t>&);
template void tie_twins(Workspace<Integer>&);

}  // namespace qpro::reducing
