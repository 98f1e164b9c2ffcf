// Push-relabel (Goldberg and Tarjan, 1988), first in and first out, with global relabelling. It
// moves the demands towards the supplies, since they are mostly the fewer: an excess is a demand.
// It is not the reducer's flow, so that the checker needs none of that.
#include "verify/find/transport.hpp"

#include <algorithm>
#include <numeric>

#include "base/prefetch.hpp"
#include "model/arithmetic.hpp"

namespace qpro::checking {
namespace {

template <typename Amount>
class PushRelabel {
 public:
  explicit PushRelabel(const Transport& task)
      : task_(task),
        count_(static_cast<Node>(task.supplies.size())),
        excess_(count_),
        start_(count_ + 1) {
    for (Node node = 0; node < count_; ++node)
      excess_[node] = static_cast<Amount>(-task.supplies[node]);
  }

  Shipment run(bool with_ranks) && {
    std::vector<Amount> flows = even_out();
    if (!with_ranks && total_excess() == 0)
      return shipment([&](std::size_t edge) { return flows[edge]; });
    lay_arcs(std::move(flows));
    for (measure_distances(); list_active(); measure_distances()) {
      std::vector<Node> round;
      for (std::size_t work = 0; !active_.empty() && work < arcs_.size();) {
        round.swap(active_);
        active_.clear();
        for (const Node node : round) work += 4 + discharge(node);
      }
    }
    // The arcs lie in the order in which they were laid.
    return shipment([&](std::size_t edge) {
      ++start_[task_.ends[edge].second];
      const Arc& arc = arcs_[start_[task_.ends[edge].first]++];
      return (arc.room_back - arc.room) / 2;
    });
  }

 private:
  struct Arc {
    Amount room;
    Amount room_back;
    Node head;
    std::uint32_t reverse;
  };

  Shipment shipment(const auto& demand_moved) {
    Shipment result{{}, std::move(distance_)};
    result.flows.reserve(task_.ends.size());
    for (std::size_t edge = 0; edge < task_.ends.size(); ++edge)
      result.flows.push_back(-demand_moved(edge));
    return result;
  }

  Amount total_excess() const {
    Amount total = 0;
    for (const Amount excess : excess_) total += std::max<Amount>(excess, 0);
    return total;
  }

  /// A start: makes the ends of each edge equal, for as long as that meets much of the demand.
  /// Without it, `verify` takes up to 1.4 times as long.
  std::vector<Amount> even_out() {
    std::vector<Amount> flows(task_.ends.size());
    std::vector<Amount> boost(count_);  // For an excess that lingers, so that it moves sooner.
    constexpr int patience = 3;         // The boosts make the total swing.
    const Amount at_first = total_excess();
    Amount least = at_first;
    for (int sweeps = 0, idle = 0; least > 0 && idle < patience; ++sweeps) {
      for (Node node = 0; sweeps >= 2 && node < count_; ++node) {
        excess_[node] += boost[node] += excess_[node] / 4 - boost[node] / 8;
      }
      for (std::size_t edge = flows.size(); edge-- > 0;) {
        const auto [a, b] = task_.ends[edge];
        const auto capacity = static_cast<Amount>(task_.capacities[edge]);
        const Amount wanted = flows[edge] + (excess_[a] - excess_[b]) / 2;
        const Amount amount = std::min(std::max(wanted, -capacity), capacity) - flows[edge];
        flows[edge] += amount;
        excess_[a] -= amount;
        excess_[b] += amount;
      }
      for (Node node = 0; node < count_; ++node) excess_[node] -= boost[node];
      const Amount after = total_excess();
      if (after > at_first) break;  // The boosts would outgrow the bound in `find_shipment`.
      idle = after < least - least / 8 ? 0 : idle + 1;
      if (idle == 0) least = after;
    }
    return flows;
  }

  void lay_arcs(std::vector<Amount> flows) {
    arcs_.resize(2 * flows.size());
    for (const auto& [a, b] : task_.ends) {
      ++start_[a + 1];
      ++start_[b + 1];
    }
    std::partial_sum(start_.begin(), start_.end(), start_.begin());
    std::vector<std::uint32_t> next = start_;
    for (std::size_t edge = 0; edge < flows.size(); ++edge) {
      prefetch_line(arcs_.data() + next[task_.ends[std::min(edge + 16, flows.size() - 1)].second]);
      const auto [a, b] = task_.ends[edge];
      const auto capacity = static_cast<Amount>(task_.capacities[edge]);
      arcs_[next[a]] = {capacity - flows[edge], capacity + flows[edge], b, next[b]};
      arcs_[next[b]] = {capacity + flows[edge], capacity - flows[edge], a, next[a]};
      ++next[a];
      ++next[b];
    }
  }

  /// Labels the nodes that are one arc from a supply, by reading their own arcs.
  void label_first_level() {
    for (Node node = 0; node < count_; ++node) {
      const auto leads_to_supply = [&](const Arc& arc) {
        return all_hold(arc.room > 0, distance_[arc.head] == 0);
      };
      if (distance_[node] == 0 || std::none_of(arcs_.begin() + start_[node],
                                               arcs_.begin() + start_[node + 1], leads_to_supply)) {
        continue;
      }
      distance_[node] = 1;
      order_.push_back(node);
    }
  }

  /// Sets the distances to a supply, and lists the nodes that have one, nearest first.
  void measure_distances() {
    distance_.assign(count_, count_);
    order_.clear();
    for (Node node = 0; node < count_; ++node) {
      if (excess_[node] >= 0) continue;
      distance_[node] = 0;
      order_.push_back(node);
    }
    std::size_t next = 0;
    if (order_.size() > count_ / 4) {
      next = order_.size();
      label_first_level();
    }
    for (; next < order_.size() && order_.size() < count_; ++next) {
      if (next + 16 < order_.size()) {
        prefetch_line(&start_[order_[next + 16]]);
        for (std::size_t line = 0; line < 3; ++line) {
          prefetch_line(arcs_.data() + std::min(start_[order_[next + 8]] + 3 * line, arcs_.size()));
        }
      }
      const Node node = order_[next];
      for (std::uint32_t at = start_[node]; at < start_[node + 1]; ++at) {
        const Arc& arc = arcs_[at];
        if (!all_hold(distance_[arc.head] == count_, arc.room_back > 0)) continue;
        distance_[arc.head] = distance_[node] + 1;
        order_.push_back(arc.head);
      }
    }
  }

  /// The nodes whose excess can still reach a supply, farthest first.
  bool list_active() {
    active_.clear();
    std::copy_if(order_.rbegin(), order_.rend(), std::back_inserter(active_),
                 [this](Node node) { return excess_[node] > 0; });
    return !active_.empty();
  }

  /// Pushes downhill, and raises the node if it keeps some. Returns the arcs read.
  std::size_t discharge(Node node) {
    Node nearest = count_;
    for (std::uint32_t at = start_[node]; at < start_[node + 1]; ++at) {
      Arc& arc = arcs_[at];
      if (arc.room == 0) continue;
      if (distance_[arc.head] >= distance_[node]) {
        nearest = std::min(nearest, distance_[arc.head]);
        continue;
      }
      const Amount amount = std::min(excess_[node], arc.room);
      arcs_[arc.reverse].room_back = arc.room -= amount;
      arcs_[arc.reverse].room = arc.room_back += amount;
      if (excess_[arc.head] <= 0 && excess_[arc.head] + amount > 0) active_.push_back(arc.head);
      excess_[arc.head] += amount;
      excess_[node] -= amount;
      if (excess_[node] == 0) return at - start_[node];
    }
    distance_[node] = std::min(nearest + 1, count_);
    if (distance_[node] < count_) active_.push_back(node);
    return start_[node + 1] - start_[node];
  }

  const Transport& task_;
  Node count_;
  std::vector<Amount> excess_;
  std::vector<std::uint32_t> start_;
  std::vector<Arc> arcs_;
  std::vector<Node> distance_;
  std::vector<Node> order_;
  std::vector<Node> active_;
};

}  // namespace

Shipment find_shipment(const Transport& task, bool with_ranks) {
  // No sweep raises the sum of the excesses that it sees, and the boosts add up to at most twice
  // the supplies, and 8 a node for rounding. So five times this bounds all sums.
  Integer largest = 4 * Integer{task.supplies.size()};
  for (std::size_t node = 0; node < task.supplies.size(); ++node)
    largest += absolute(task.supplies[node]);
  for (std::size_t edge = 0; edge < task.capacities.size(); ++edge)
    largest = std::max(largest, task.capacities[edge]);
  if (largest <= INT32_MAX / 5) return PushRelabel<std::int32_t>(task).run(with_ranks);
  if (largest <= INT64_MAX / 5) return PushRelabel<std::int64_t>(task).run(with_ranks);
  return PushRelabel<Integer>(task).run(with_ranks);
}

}  // namespace qpro::checking
