// Augmenting paths along two forests that are kept from one path to the next (Boykov and
// Kolmogorov, 2004). One forest grows from the excesses and one from the deficits. That suits a
// start that is already close to a maximum, since the work stays near what is left to route.
// Push-relabel alone makes a run on a grid of a million variables 1.5 times as long.
#include <algorithm>

#include "base/integers.hpp"
#include "bounds/flow/network.hpp"

namespace qpro::bounds {
namespace {

template <typename Weight, typename Capacity>
class Forests {
 public:
  Forests(Network<Weight, Capacity>& network, Meter& meter)
      : network_(network),
        meter_(meter),
        excess_(network.excess),
        side_(network.literal_count()),
        nodes_(network.literal_count()),
        waiting_(network.literal_count()) {}

  bool run(std::uint64_t limit) {
    for (Literal literal = 0; literal < side_.size(); ++literal) {
      if (excess_[literal] == 0) continue;
      side_[literal] = excess_[literal] > 0 ? Side::source : Side::sink;
      nodes_[literal] = {.parent = literal};
      sources_ += excess_[literal] > 0 ? 1 : 0;
      activate(literal);
    }
    std::vector<Literal> round;
    while (!active_.empty()) {
      round.swap(active_);
      active_.clear();
      for (std::size_t next = 0; next < round.size(); ++next) {
        if (sources_ == 0) return true;
        if (meter_.past(limit)) return false;
        network_.prefetch(round, next);
        grow(round[next]);
      }
    }
    return true;
  }

 private:
  enum class Side : std::uint8_t { none, source, sink };
  static constexpr Literal orphaned = UINT32_MAX;

  struct Node {
    Literal parent = orphaned;  ///< Itself for a root.
    Arc arc = 0;                ///< Between the two, in the direction of the flow.
    std::uint32_t depth = 0;
    std::uint32_t measured = 0;  ///< The count of paths when `depth` was last known to be true.
  };

  void activate(Literal literal) {
    if (waiting_[literal]) return;
    waiting_[literal] = true;
    active_.push_back(literal);
  }

  /// Whether the forest of `side` can go from the arc's tail to its head.
  bool leads_out(Side side, Arc arc) const {
    return !(side == Side::source ? network_.is_full(arc) : network_.is_reverse_full(arc));
  }
  bool leads_in(Side side, Arc arc) const {
    return !(side == Side::source ? network_.is_reverse_full(arc) : network_.is_full(arc));
  }

  void grow(Literal from) {
    waiting_[from] = false;
    const Side side = side_[from];
    if (side == Side::none) return;
    meter_.spend(2 + network_.degree(from));
    for (Arc arc = network_.first_arc(from), end = network_.end_arc(from); arc < end; arc += 2) {
      const Literal to = network_.head(arc);
      while (side_[to] != side && leads_out(side, arc)) {
        const Arc along = side == Side::source ? arc : network_.reverse(arc);
        if (side_[to] == Side::none) {
          side_[to] = side;
          nodes_[to] = {from, along, nodes_[from].depth + 1, nodes_[from].measured};
          activate(to);
          break;
        }
        augment(side == Side::source ? from : to, along, side == Side::source ? to : from);
        if (side_[from] != side || sources_ == 0) return;
      }
    }
  }

  Weight room_to_root(Literal literal, Weight room) {
    std::uint64_t length = 0;
    for (; nodes_[literal].parent != literal; literal = nodes_[literal].parent, ++length) {
      room = std::min(room, network_.residual(nodes_[literal].arc));
    }
    meter_.spend(4 + 4 * length);
    return std::min(room, absolute(excess_[literal]));
  }

  void push_to_root(Literal literal, Weight amount) {
    while (nodes_[literal].parent != literal) {
      const auto [parent, arc, depth, measured] = nodes_[literal];
      network_.push(arc, amount);
      if (network_.is_full(arc)) orphan(literal);
      literal = parent;
    }
    const bool is_source = excess_[literal] > 0;
    excess_[literal] += is_source ? -amount : amount;
    if (excess_[literal] != 0) return;
    sources_ -= is_source ? 1 : 0;
    orphan(literal);
  }

  void augment(Literal tail, Arc bridge, Literal head) {
    const Weight amount = room_to_root(head, room_to_root(tail, network_.residual(bridge)));
    network_.push(bridge, amount);
    push_to_root(tail, amount);
    push_to_root(head, amount);
    ++paths_;
    if (sources_ == 0) return;
    for (std::size_t next = 0; next < orphans_.size();) adopt(orphans_[next++]);
    orphans_.clear();
  }

  void orphan(Literal literal) {
    nodes_[literal].parent = orphaned;
    orphans_.push_back(literal);
  }

  /// `orphaned` if the way up ends at an orphan.
  std::uint32_t depth_of(Literal literal) {
    std::uint32_t depth = 0;
    Literal top = literal;
    for (; nodes_[top].measured != paths_ && nodes_[top].parent != top; ++depth) {
      top = nodes_[top].parent;
      if (top == orphaned) break;
    }
    meter_.spend(depth);
    if (top == orphaned) return orphaned;
    if (nodes_[top].parent != top) depth += nodes_[top].depth;
    for (std::uint32_t below = depth; literal != top; literal = nodes_[literal].parent) {
      nodes_[literal].depth = below--;
      nodes_[literal].measured = paths_;
    }
    return depth;
  }

  /// Gives an orphan the parent that is nearest to a root, or frees it and orphans its children.
  void adopt(Literal literal) {
    const Side side = side_[literal];
    const Arc end = network_.end_arc(literal);
    Node best{.depth = orphaned, .measured = paths_};
    meter_.spend(2 + network_.degree(literal));
    for (Arc arc = network_.first_arc(literal); arc < end; arc += 2) {
      const Literal other = network_.head(arc);
      if (!leads_in(side, arc) || side_[other] != side) continue;
      const std::uint32_t depth = depth_of(other);
      if (depth == orphaned || depth + 1 >= best.depth) continue;
      best = {other, side == Side::source ? network_.reverse(arc) : arc, depth + 1, paths_};
      if (depth == 0) break;
    }
    if (best.parent != orphaned) {
      nodes_[literal] = best;
      return;
    }
    side_[literal] = Side::none;
    for (Arc arc = network_.first_arc(literal); arc < end; arc += 2) {
      const Literal other = network_.head(arc);
      if (side_[other] != side) continue;
      if (leads_in(side, arc)) activate(other);
      if (nodes_[other].parent == literal) orphan(other);
    }
  }

  Network<Weight, Capacity>& network_;
  Meter& meter_;
  std::vector<Weight>& excess_;
  std::vector<Side> side_;
  std::vector<Node> nodes_;
  std::vector<bool> waiting_;
  std::vector<Literal> active_;
  std::vector<Literal> orphans_;
  std::size_t sources_ = 0;  ///< Literals with excess.
  std::uint32_t paths_ = 0;
};

}  // namespace

template <typename Weight, typename Capacity>
bool maximize_flow_by_paths(Network<Weight, Capacity>& network, Meter& meter) {
  if (network.has_long_rows()) return maximize_flow(network, meter);
  // Its work has no good bound, so push-relabel takes over where it does badly.
  const std::uint64_t limit = meter.spent() + 40 * network.arc_count();
  return Forests<Weight, Capacity>(network, meter).run(limit) || maximize_flow(network, meter);
}

template bool maximize_flow_by_paths(Network<std::int64_t, std::int32_t>&, Meter&);
template bool maximize_flow_by_paths(Network<std::int64_t>&, Meter&);
template bool maximize_flow_by_paths(Network<Integer>&, Meter&);

}  // namespace qpro::bounds
