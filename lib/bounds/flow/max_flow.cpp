// First-in first-out push-relabel (Goldberg and Tarjan, 1988) with global relabelling. Excess that
// cannot reach a deficit stays where it is, since only the cuts matter.
#include <algorithm>
#include <cmath>
#include <iterator>

#include "bounds/flow/memory_order.hpp"
#include "bounds/flow/network.hpp"

namespace qpro::bounds {
namespace {

template <typename Weight, typename Capacity>
class PushRelabel {
 public:
  PushRelabel(Network<Weight, Capacity>& network, Meter& meter)
      : network_(network),
        meter_(meter),
        excess_(network.excess),
        unreachable_(network.literal_count()),
        distance_(network.literal_count()),
        current_(network.literal_count()),
        memory_order_(network.literal_count()) {}

  bool run() {
    // One path costs about the root of what measuring all distances does.
    const auto root = static_cast<std::size_t>(std::sqrt(network_.literal_count()));
    std::size_t few = network_.has_long_rows() ? 0 : root * 3 / 4;
    const std::uint64_t relabel_interval = network_.arc_count() / 3 + network_.literal_count();
    const auto routes_last_few = [&] {
      return active_.size() <= few && std::exchange(few, 0) > 0 &&
             route_last_excesses(network_, active_, meter_);
    };
    for (Literal literal = 0; literal < excess_.size() && active_.size() <= few; ++literal) {
      if (excess_[literal] > 0) active_.push_back(literal);
    }
    if (active_.empty() || routes_last_few()) return true;
    std::vector<Literal> round;
    do {
      measure_distances();
      const std::uint64_t next_measure = meter_.spent() + relabel_interval;
      while (!active_.empty() && !meter_.past(next_measure)) {
        round.swap(active_);
        active_.clear();
        for (std::size_t next = 0; next < round.size(); ++next) {
          network_.prefetch(round, next);
          if (next + 4 < round.size()) network_.prefetch_residuals(current_[round[next + 4]]);
          discharge(round[next]);
        }
        if (!active_.empty() && active_.size() <= few) {
          if (routes_last_few()) return true;
          break;  // Those paths have spoilt the distances.
        }
        memory_order_.sort(active_, 0);
      }
    } while (!active_.empty() && !meter_.interrupted());
    return active_.empty();
  }

 private:
  void push(Literal from, Arc arc, Weight amount) {
    QPRO_ASSERT(amount > 0 && amount <= excess_[from]);
    const Literal to = network_.head(arc);
    network_.push(arc, amount);
    excess_[from] -= amount;
    excess_[to] += amount;
  }

  /// Sets each literal's distance to a deficit, and lists those with excess, farthest first.
  void measure_distances() {
    std::vector<Literal> order;
    std::size_t unmeasured = 0;
    for (Literal literal = 0; literal < network_.literal_count(); ++literal) {
      current_[literal] = network_.first_arc(literal);
      distance_[literal] = excess_[literal] < 0 ? 0 : unreachable_;
      if (excess_[literal] < 0) order.push_back(literal);
      if (excess_[literal] >= 0 && network_.degree(literal) > 0) ++unmeasured;
    }
    meter_.spend(network_.literal_count());
    for (std::size_t begin = 0; begin < order.size() && unmeasured > 0;) {
      const std::size_t end = order.size();
      if (end - begin > std::max<std::size_t>(unmeasured / 4, distance_.size() / 32)) {
        label_from_outside(distance_[order[begin]], order);
      } else {
        memory_order_.sort(order, begin);
        for (; begin < end; ++begin) {
          network_.prefetch(order, begin);
          label_tails(order[begin], order);
        }
      }
      begin = end;
      unmeasured -= order.size() - end;
    }
    active_.clear();
    std::copy_if(order.rbegin(), order.rend(), std::back_inserter(active_),
                 [this](Literal literal) { return excess_[literal] > 0; });
  }

  void label_tails(Literal to, std::vector<Literal>& labelled) {
    meter_.spend(1 + network_.degree(to));
    for (Arc arc = network_.first_arc(to), end = network_.end_arc(to); arc < end; arc += 2) {
      const Literal from = network_.head(arc);
      // One test for both, as in `mark_across`.
      if (distance_[from] - (network_.is_reverse_full(arc) ? 1 : 0) != unreachable_) continue;
      distance_[from] = distance_[to] + 1;
      labelled.push_back(from);
    }
  }

  /// A wide level is met sooner from the literals that are left, each of which stops at its first
  /// arc into it (Beamer, Asanović and Patterson, 2012).
  void label_from_outside(std::uint32_t level, std::vector<Literal>& labelled) {
    std::uint64_t work = distance_.size() / 4;
    for (Literal from = 0; from < distance_.size(); ++from) {
      if (distance_[from] != unreachable_) continue;
      const Arc end = network_.end_arc(from);
      Arc arc = network_.first_arc(from);
      while (arc < end && network_.mark_across(arc, distance_.data()) != level) arc += 2;
      work += (arc - current_[from]) / 2;
      if (arc >= end) continue;
      distance_[from] = level + 1;
      current_[from] = arc;
      labelled.push_back(from);
    }
    meter_.spend(work);
  }

  void discharge(Literal from) {
    const Arc end = network_.end_arc(from);
    const std::uint32_t* const distances = distance_.data();
    const std::uint32_t own = distance_[from];
    for (Arc arc = current_[from]; arc < end; arc += 2) {
      if (network_.mark_across(arc, distances) >= own) continue;
      const Literal to = network_.head(arc);
      const bool was_idle = excess_[to] <= 0;
      push(from, arc, std::min(excess_[from], network_.residual(arc)));
      if (was_idle && excess_[to] > 0) active_.push_back(to);
      if (excess_[from] == 0) {
        meter_.spend(4 + (arc - current_[from]) / 2);
        current_[from] = arc;
        return;
      }
    }
    relabel(from);
  }

  void relabel(Literal from) {
    std::uint32_t nearest = unreachable_;
    for (Arc arc = network_.first_arc(from), end = network_.end_arc(from); arc < end; arc += 2) {
      const std::uint32_t distance = network_.mark_across(arc, distance_.data());
      nearest = std::min(nearest, distance);
    }
    current_[from] = network_.first_arc(from);
    meter_.spend(4 + 2 * std::uint64_t{network_.degree(from)});
    distance_[from] = std::min(nearest + 1, unreachable_);
    if (distance_[from] < unreachable_) active_.push_back(from);
  }

  Network<Weight, Capacity>& network_;
  Meter& meter_;
  std::vector<Weight>& excess_;
  std::uint32_t unreachable_;
  std::vector<std::uint32_t> distance_;  ///< Never more than the true distance to a deficit.
  std::vector<Arc> current_;             ///< No earlier arc of the literal leads downhill.
  std::vector<Literal> active_;
  MemoryOrder memory_order_;
};

}  // namespace

template <typename Weight, typename Capacity>
bool maximize_flow(Network<Weight, Capacity>& network, Meter& meter) {
  return PushRelabel<Weight, Capacity>(network, meter).run();
}

template bool maximize_flow(Network<std::int64_t, std::int32_t>&, Meter&);
template bool maximize_flow(Network<std::int64_t>&, Meter&);
template bool maximize_flow(Network<Integer>&, Meter&);

}  // namespace qpro::bounds
