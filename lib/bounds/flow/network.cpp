#include "bounds/flow/network.hpp"

#include <algorithm>
#include <utility>

#include "base/lists.hpp"
#include "qpro/error.hpp"

namespace qpro::bounds {

template <typename Weight, typename Capacity>
Network<Weight, Capacity>::Network(const Graph<Weight>& graph, const SymmetricFlow<Capacity>& start,
                                   Meter& meter)
    : excess(2 * std::size_t{graph.size()}),
      links_(2 * start.edges.size()),
      residuals_(4 * start.edges.size()),
      settled_(4 * graph.offset()),
      fraction_bits_(start.fraction_bits) {
  if (graph.size() > UINT32_MAX >> (flag_count + 1) || graph.edge_count() > UINT32_MAX / 4) {
    throw TooLarge("roof duality takes at most 2^27 variables and 2^30 edges; use --level paper");
  }
  for (Variable v = 0; v < graph.size(); ++v) {
    excess[literal_of(v, true)] = start.fields[v];
    excess[literal_of(v, false)] = -start.fields[v];
    settled_ += 2 * graph.linear(v) + graph.best(v);
  }
  const FlowEdge<Capacity>* const edges = start.edges.data();
  const auto count = [edges](std::size_t begin, std::size_t end, Arc* arcs) {
    for (std::size_t at = begin; at < end; ++at) {
      arcs[edges[at].first] += 2;
      arcs[edges[at].second] += 2;
    }
  };
  const auto link = [&](std::size_t begin, std::size_t end, Arc* next) {
    for (std::size_t at = begin; at < end; ++at) {
      prefetch_line(next + edges[std::min(at + 32, end - 1)].second);
      const Arc soon = next[edges[std::min(at + 16, end - 1)].second];
      prefetch_line(links_.data() + soon / 2);
      prefetch_line(residuals_.data() + soon);
      const FlowEdge<Capacity> edge = edges[at];
      const Arc here = std::exchange(next[edge.first], next[edge.first] + 2);
      const Arc there = std::exchange(next[edge.second], next[edge.second] + 2);
      const unsigned crossed = edge.sign() < 0 ? 1 : 0;
      const Capacity capacity = start.capacity(edge);
      set_link(here, 2 * edge.second + crossed, there + crossed, capacity, edge.flow);
      set_link(there, 2 * edge.first + crossed, here + crossed, capacity, -edge.sign() * edge.flow);
    }
  };
  start_ = ListPlaces(graph.size(), start.edges.size(), graph.threads(), count).fill(link);
  meter.spend(2 * arc_count() + 4 * std::uint64_t{literal_count()});
}

/// While the flow is its own mirror image, each arc's reverse has the room of its partner.
template <typename Weight, typename Capacity>
inline void Network<Weight, Capacity>::set_link(Arc arc, Literal head, Arc reverse, Weight capacity,
                                                Weight flow) {
  QPRO_ASSERT(-capacity <= flow && flow <= capacity);
  residuals_[arc] = static_cast<Capacity>(capacity - flow);
  residuals_[arc + 1] = static_cast<Capacity>(capacity + flow);
  const std::uint32_t flags =
      (flow == capacity ? 0b1001U : 0U) | (flow == -capacity ? 0b0110U : 0U);
  links_[arc / 2] = {head << flag_count | flags, reverse};
}

template <typename Weight, typename Capacity>
Weight Network<Weight, Capacity>::quadruple_bound() const {
  Weight left = 0;
  for (const Weight amount : excess) left += std::max<Weight>(amount, 0);
  return settled_ + (left >> fraction_bits_);
}

/// The mean of the flow and its mirror image, which takes one more bit while there is one to spare.
/// A variable's arcs end with those of its own edges.
template <typename Weight, typename Capacity>
EarlierFlow Network<Weight, Capacity>::kept_flow() const {
  EarlierFlow kept;
  kept.fraction_bits = std::min(fraction_bits_ + 1, 4);
  const int lost_bits = fraction_bits_ + 1 - kept.fraction_bits;
  kept.edges.reserve(start_.back() / 4);
  kept.edges_end.reserve(start_.size() - 1);
  for (Variable v = 0; v + 1 < start_.size(); ++v) {
    for (Arc arc = start_[v + 1]; arc > start_[v] && variable_of(head(arc - 2)) > v;) {
      arc -= 2;
      const Weight flow = (residual(arc + 1) - residual(arc)) >> lost_bits;
      kept.edges.push_back({variable_of(head(arc)) & INT32_MAX, head(arc) % 2 == 1,
                            static_cast<std::int32_t>(flow)});
    }
    kept.edges_end.push_back(static_cast<std::uint32_t>(kept.edges.size()));
  }
  return kept;
}

template <typename Weight, typename Capacity>
std::vector<Literal> Network<Weight, Capacity>::reached_by_excess() const {
  std::vector<Literal> reached;
  std::vector<std::uint32_t> seen(literal_count());
  const auto reach = [&](Literal literal) {
    seen[literal] = 1;
    reached.push_back(literal);
  };
  for (Literal literal = 0; literal < literal_count(); ++literal) {
    if (excess[literal] > 0) reach(literal);
  }
  for (std::size_t next = 0; next < reached.size();) {
    const Literal from = reached[next++];
    for (Arc arc = first_arc(from); arc < end_arc(from); arc += 2) {
      if (mark_across(arc, seen.data()) == 0) reach(head(arc));
    }
  }
  return reached;
}

template class Network<std::int64_t, std::int32_t>;
template class Network<std::int64_t>;
template class Network<Integer>;

}  // namespace qpro::bounds
