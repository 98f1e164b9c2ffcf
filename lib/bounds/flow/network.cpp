#include "bounds/flow/network.hpp"

#include <algorithm>
#include <utility>

#include "base/lists.hpp"
#include "qpro/error.hpp"

namespace qpro::bounds {

template <typename Weight, typename Room>
Network<Weight, Room>::Network(const Graph<Weight>& graph, const Pipework<Room>& start,
                               Meter& meter)
    : excess(2 * std::size_t{graph.size()}),
      links_(2 * start.pipes.size()),
      residuals_(4 * start.pipes.size()),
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
  const Pipe<Room>* const pipes = start.pipes.data();
  const auto count = [pipes](std::size_t begin, std::size_t end, Arc* arcs) {
    for (std::size_t at = begin; at < end; ++at) {
      arcs[pipes[at].first] += 2;
      arcs[pipes[at].second] += 2;
    }
  };
  const auto link = [&](std::size_t begin, std::size_t end, Arc* next) {
    for (std::size_t at = begin; at < end; ++at) {
      ask_for(next + pipes[std::min(at + 32, end - 1)].second);
      const Arc soon = next[pipes[std::min(at + 16, end - 1)].second];
      ask_for(links_.data() + soon / 2);
      ask_for(residuals_.data() + soon);
      const Pipe<Room> pipe = pipes[at];
      const Arc here = std::exchange(next[pipe.first], next[pipe.first] + 2);
      const Arc there = std::exchange(next[pipe.second], next[pipe.second] + 2);
      const unsigned crossed = pipe.sign() < 0 ? 1 : 0;
      const Room capacity = start.capacity(pipe);
      set_link(here, 2 * pipe.second + crossed, there + crossed, capacity, pipe.flow);
      set_link(there, 2 * pipe.first + crossed, here + crossed, capacity, -pipe.sign() * pipe.flow);
    }
  };
  start_ = ListPlaces(graph.size(), start.pipes.size(), graph.threads(), count).fill(link);
  meter.spend(2 * arc_count() + 4 * std::uint64_t{literal_count()});
}

/// While the flow is its own mirror image, each arc's reverse has the room of its partner.
template <typename Weight, typename Room>
inline void Network<Weight, Room>::set_link(Arc arc, Literal head, Arc reverse, Weight capacity,
                                            Weight flow) {
  QPRO_ASSERT(-capacity <= flow && flow <= capacity);
  residuals_[arc] = static_cast<Room>(capacity - flow);
  residuals_[arc + 1] = static_cast<Room>(capacity + flow);
  const std::uint32_t flags =
      (flow == capacity ? 0b1001U : 0U) | (flow == -capacity ? 0b0110U : 0U);
  links_[arc / 2] = {head << flag_count | flags, reverse};
}

template <typename Weight, typename Room>
Weight Network<Weight, Room>::quadruple_bound() const {
  Weight left = 0;
  for (const Weight amount : excess) left += std::max<Weight>(amount, 0);
  return settled_ + (left >> fraction_bits_);
}

/// The mean of the flow and its mirror image, which takes one more bit while there is one to spare.
/// A variable's arcs end with those of its own pipes.
template <typename Weight, typename Room>
EarlierFlow Network<Weight, Room>::kept_flow() const {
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

template <typename Weight, typename Room>
std::vector<Literal> Network<Weight, Room>::reached_by_excess() const {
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
