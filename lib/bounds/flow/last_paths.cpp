// Augmenting paths, each by a breadth-first search from one excess and one deficit at once.
//
// Push-relabel is slow with the last few excesses: each wanders until its distances are measured
// again, over the whole network. Two searches meet long before that. One that runs out has seen a
// part that no path from an excess to a deficit can pass, now or later, so that part is spent.
// Without this, a run on two million random edges is up to a fifth longer.
#include <algorithm>

#include "bounds/flow/network.hpp"

namespace qpro::bounds {
namespace {

template <typename Weight, typename Capacity>
class LastPaths {
 public:
  LastPaths(Network<Weight, Capacity>& network, Meter& meter)
      : network_(network),
        meter_(meter),
        excess_(network.excess),
        marks_(network.literal_count()),
        via_(network.literal_count()) {}

  bool run(const std::vector<Literal>& sources, std::uint64_t limit) {
    Literal sink = 0;
    for (const Literal source : sources) {
      while (excess_[source] > 0 && marks_[source] != spent) {
        while (sink < marks_.size() && (excess_[sink] >= 0 || marks_[sink] == spent)) ++sink;
        if (sink == marks_.size()) return true;
        if (meter_.past(limit)) return false;
        search(source, sink);
      }
    }
    return true;
  }

 private:
  enum Mark : std::uint8_t { unseen, from_source, to_sink, spent };
  static constexpr Arc no_arc = UINT32_MAX;

  struct Side {
    Mark mark;
    std::vector<Literal> reached;
    std::size_t next = 0;
    std::size_t waiting() const { return reached.size() - next; }
  };

  void reach(Side& side, Literal literal, Arc via) {
    marks_[literal] = side.mark;
    via_[literal] = via;
    side.reached.push_back(literal);
  }

  void search(Literal source, Literal sink) {
    reach(forward_, source, no_arc);
    reach(backward_, sink, no_arc);
    bool found = false;
    while (!found && forward_.waiting() > 0 && backward_.waiting() > 0) {
      found = forward_.reached.size() <= backward_.reached.size()
                  ? grow<true>(forward_, backward_)
                  : grow<false>(backward_, forward_);
    }
    for (Side* side : {&forward_, &backward_}) {
      const Mark mark = !found && side->waiting() == 0 ? spent : unseen;
      for (const Literal literal : side->reached) marks_[literal] = mark;
      side->reached.clear();
      side->next = 0;
    }
  }

  /// Returns whether it found a path, and filled it.
  template <bool forward>
  bool grow(Side& side, Side& other) {
    network_.prefetch(side.reached, side.next);
    const Literal from = side.reached[side.next++];
    meter_.spend(4 + network_.degree(from));
    for (Arc arc = network_.first_arc(from), end = network_.end_arc(from); arc < end; arc += 2) {
      if (forward ? network_.is_full(arc) : network_.is_reverse_full(arc)) continue;
      const Literal to = network_.head(arc);
      const Arc along = forward ? arc : network_.reverse(arc);
      if (marks_[to] == unseen && (forward ? excess_[to] < 0 : excess_[to] > 0)) {
        reach(other, to, no_arc);
      }
      if (marks_[to] == unseen) reach(side, to, along);
      if (marks_[to] != other.mark) continue;
      augment(along);
      return true;
    }
    return false;
  }

  Literal tail(Arc arc) const { return network_.head(network_.reverse(arc)); }

  void augment(Arc bridge) {
    path_.assign(1, bridge);
    Literal first = tail(bridge);
    Literal last = network_.head(bridge);
    for (; via_[first] != no_arc; first = tail(via_[first])) path_.push_back(via_[first]);
    for (; via_[last] != no_arc; last = network_.head(via_[last])) path_.push_back(via_[last]);
    Weight amount = std::min(excess_[first], -excess_[last]);
    for (const Arc arc : path_) amount = std::min(amount, network_.residual(arc));
    for (const Arc arc : path_) network_.push(arc, amount);
    excess_[first] -= amount;
    excess_[last] += amount;
  }

  Network<Weight, Capacity>& network_;
  Meter& meter_;
  std::vector<Weight>& excess_;
  std::vector<Mark> marks_;
  std::vector<Arc> via_;  ///< The arc on the way to its side's root, in the direction of the flow.
  Side forward_{from_source, {}};
  Side backward_{to_sink, {}};
  std::vector<Arc> path_;
};

}  // namespace

template <typename Weight, typename Capacity>
bool route_last_excesses(Network<Weight, Capacity>& network, const std::vector<Literal>& sources,
                         Meter& meter) {
  const std::uint64_t limit = meter.spent() + 3 * network.arc_count();
  return LastPaths<Weight, Capacity>(network, meter).run(sources, limit);
}

template bool route_last_excesses(Network<std::int64_t, std::int32_t>&, const std::vector<Literal>&,
                                  Meter&);
template bool route_last_excesses(Network<std::int64_t>&, const std::vector<Literal>&, Meter&);
template bool route_last_excesses(Network<Integer>&, const std::vector<Literal>&, Meter&);

}  // namespace qpro::bounds
