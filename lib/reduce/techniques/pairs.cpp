// Windows of two variables; window.hpp gives the argument. They cover the pair rules of QPRO+
// (Glover, Lewis and Kochenberger, 2018), the dominating edge (Lange, Andres and Swoboda, 2019),
// similar neighbourhoods (Rehfeldt, Koch and Shinano, 2023) and domination in independent sets.
#include <algorithm>
#include <array>
#include <bit>
#include <utility>

#include "base/random.hpp"
#include "base/threads.hpp"
#include "base/vectorized.hpp"
#include "reduce/techniques.hpp"
#include "reduce/window.hpp"

namespace qpro::reducing {
namespace {

/// False if the rows cannot be alike.
template <typename Weight>
bool may_be_alike(Workspace<Weight>& space, Variable a, Variable b, Weight weight) {
  Graph<Weight>& graph = space.graph;
  const int sign = sign_or_one(weight);
  // How far the rows may be from equal, or from opposite, and be outweighed by the edge.
  Weight room = 2 * absolute(weight) - absolute(graph.field(a) - sign * graph.field(b));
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

constexpr std::uint32_t edges_per_mask = 64;

/// Every proof needs an edge that can decide one of its ends, or two rows that are alike. This has
/// a bit for each edge from `first` on of which the rows' sums allow either.
template <typename Weight>
std::uint64_t candidates_from(const Graph<Weight>& graph, Variable v, std::uint32_t first) {
  const auto edges =
      graph.edges(v).subspan(first, std::min(graph.degree(v) - first, edges_per_mask));
  // In a loop that does nothing else, the waits for memory overlap.
  std::array<Weight, edges_per_mask> gains;   // NOLINT(*-member-init): filled as far as it is read
  std::array<Weight, edges_per_mask> losses;  // NOLINT(*-member-init)
  for (std::size_t at = 0; at < edges.size(); ++at) {
    gains[at] = graph.most_gain(edges[at].neighbor);
    losses[at] = graph.most_loss(edges[at].neighbor);
  }
  std::uint64_t mask = 0;
  vectorized([&, gain = graph.most_gain(v), loss = graph.most_loss(v)] {
    std::uint64_t bits = 0;
    for (std::size_t at = 0; at < edges.size(); ++at) {
      const Weight weight = edges[at].weight;
      // An edge that favours opposite values compares one row's gains with the other's losses.
      const Weight swap = (gain ^ loss) & weight >> (8 * sizeof(Weight) - 1);
      const Weight unlike =
          std::max(absolute((gain ^ swap) - gains[at]), absolute((loss ^ swap) - losses[at]));
      const Weight needed =
          std::min(std::min(std::min(gain, loss), unlike), std::min(gains[at], losses[at]));
      bits |= std::uint64_t{absolute(weight) >= needed} << at;
    }
    mask = bits;
  });
  return mask;
}

template <typename Weight>
bool try_pair(Workspace<Weight>& space, Variable v, HalfEdge<Weight> edge) {
  const Graph<Weight>& graph = space.graph;
  const auto [other, twin, weight] = edge;
  const bool decisive = absolute(weight) >= std::min(graph.slack(v), graph.slack(other));
  return (decisive || (space.may_look_closely() && may_be_alike(space, v, other, weight))) &&
         Window<Weight, 2>(space, {v, other}, {weight}).try_step();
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
  for (std::uint32_t next = 0; next < graph.degree(v);) {
    const std::uint32_t first = std::exchange(next, next + edges_per_mask);
    for (std::uint64_t mask = candidates_from(graph, v, first); mask != 0; mask &= mask - 1) {
      const std::uint32_t at = first + std::countr_zero(mask);
      if (!try_pair(space, v, graph.edges(v)[at])) continue;
      next = at + 1;
      break;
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
    if (graph.degree(v) > 0) rows.emplace_back(0, v);
  }
  share_out(rows.size(), threads_for(graph.edge_count(), graph.threads()),
            [&](std::size_t begin, std::size_t end, std::size_t /*share*/) {
              for (std::size_t at = begin; at < end; ++at)
                rows[at].first = row_hash(graph, rows[at].second);
            });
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
