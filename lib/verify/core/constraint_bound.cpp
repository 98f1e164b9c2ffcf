// The moves that bound the box.
#include <algorithm>
#include <utility>

#include "model/arithmetic.hpp"
#include "verify/core/constraint_proof.hpp"

namespace qpro::checking {
namespace {

/// Walks from `inside` towards `end` for as long as the test holds, which it does on one stretch.
template <typename Test>
std::int64_t farthest(std::int64_t inside, std::int64_t end, const Test& holds) {
  while (inside != end) {
    const std::int64_t middle = end + (inside - end) / 2;
    if (holds(middle)) {
      inside = middle;
    } else {
      end = middle + (inside > middle ? 1 : -1);
    }
  }
  return inside;
}

}  // namespace

/// No point of the box with v at 1 pays less for v's edges to free variables. For any amount m, the
/// members of an equation pay m times their number, which is in a known range, and the rest.
Integer BoxCheck::least_edges(Variable v) {
  std::vector<Variable> touched{v};
  for (const auto& [k, a] : uses_[v]) {
    if (!counts_[k] || reach_of(k).low + 2 <= ranges_[size_ + k].high) continue;
    touched.insert(touched.end(), members_[k].begin(), members_[k].end());
  }
  for (const Variable other : touched) barred_[other] = 1;
  const auto is_usable = [this](Variable other) {
    return !ranges_[other].is_point() && barred_[other] == 0;
  };
  const auto add = [&](Variable other, Integer cost) {
    if (!is_usable(other)) return;
    edge_costs_[other] += cost;
    touched.push_back(other);
  };
  Integer heaviest = 0;
  for (const auto& [other, weight] : links_[v]) {
    add(other, weight);
    heaviest = std::max(heaviest, absolute(weight));
  }
  Integer sum = 0;
  std::vector<Integer> sorted;
  for (const std::uint32_t k : near_[v]) {
    Range count = ranges_[size_ + k];
    limit_.spend(members_[k].size());
    sorted.clear();
    for (const Variable other : members_[k]) {
      if (is_usable(other)) sorted.push_back(edge_costs_[other]);
      if (other == v || ranges_[other].low == 1) count = {count.low - 1, count.high - 1};
    }
    const auto size = static_cast<std::int64_t>(sorted.size());
    const auto nth = [&sorted](std::int64_t at) {
      if (at == 0) return *std::min_element(sorted.begin(), sorted.end());
      std::nth_element(sorted.begin(), sorted.begin() + static_cast<std::ptrdiff_t>(at),
                       sorted.end());
      return sorted[static_cast<std::size_t>(at)];
    };
    Integer amount = count.low >= 1 && count.low <= size
                         ? std::clamp<Integer>(nth(count.low - 1), 0, heaviest)
                         : 0;
    if (amount == 0 && count.high >= 0 && count.high < size)
      amount = std::clamp<Integer>(nth(count.high), -heaviest, 0);
    if (amount == 0) continue;
    sum += amount * (amount > 0 ? count.low : count.high);
    for (const Variable other : members_[k]) add(other, -amount);
  }
  limit_.spend(touched.size());
  for (const Variable other : touched) {
    sum += std::min<Integer>(std::exchange(edge_costs_[other], 0), 0);
    barred_[other] = 0;
  }
  return sum;
}

Integer BoxCheck::sum_term(const Relaxation& relaxation, std::size_t k, std::int64_t sum) const {
  return scale_ * cost_of(k, sum) - relaxation.multipliers[k] * sum;
}

BoxCheck::Relaxation BoxCheck::relax(const Move& move) {
  Relaxation relaxation{scale_ * constant_,
                        std::vector<Integer>(size_),
                        std::vector<Integer>(constraints_.size()),
                        {}};
  limit_.spend(size_ + 16 * constraints_.size());
  for (std::size_t at = 0; at < move.constraints.size(); ++at) {
    const std::uint32_t k = move.constraints[at];
    const Integer multiplier = relaxation.multipliers[k] += move.multipliers[at];
    require(static_cast<double>(absolute(multiplier)) *
                    static_cast<double>(whole_[k].high - whole_[k].low + 1) <=
                4 * max_scaled_load,
            "its numbers are too large");
  }
  members_.resize(constraints_.size());
  for (std::vector<Variable>& members : members_) members.clear();
  for (Variable v = 0; v < size_; ++v) {
    for (const Use& use : uses_[v]) {
      if (ranges_[v].high == 1) members_[use.constraint].push_back(v);
    }
  }
  for (Variable v = 0; v < size_; ++v) {
    if (ranges_[v].high == 0) continue;
    // An edge between two ones, like one between two free variables, is met from both ends.
    const bool is_one = ranges_[v].low == 1;
    Integer doubled = 2 * linear_[v] + (is_one || links_[v].empty() ? 0 : least_edges(v));
    for (const auto& [other, weight] : links_[v]) {
      if (ranges_[other].low == 1) doubled += is_one ? weight : 2 * weight;
    }
    Integer& slope = relaxation.slopes[v] = scale_ / 2 * doubled;
    for (const auto& [k, a] : uses_[v]) slope += relaxation.multipliers[k] * a;
    if (is_one || slope < 0) relaxation.least += slope;
  }
  for (std::size_t k = 0; k < constraints_.size(); ++k) {
    // The term is convex in the sum.
    const auto falls_to = [&](std::int64_t sum) {
      return sum_term(relaxation, k, sum) < sum_term(relaxation, k, sum - 1);
    };
    relaxation.best_sums.push_back(
        farthest(ranges_[size_ + k].low, ranges_[size_ + k].high, falls_to));
    relaxation.least += sum_term(relaxation, k, relaxation.best_sums[k]);
  }
  return relaxation;
}

/// Whether the relaxation rises by more than `room` wherever sum k is that of its terms.
bool BoxCheck::table_passes(const Relaxation& relaxation, std::size_t k, Integer room) const {
  using Entry = std::pair<std::int64_t, Integer>;  // A sum, and the least rise that reaches it.
  std::vector<Entry> table{{0, 0}};
  for (const auto& [v, a, slack] : constraints_[k].terms) {
    std::vector<Entry> next;
    for (std::int64_t value = ranges_[v].low; value <= ranges_[v].high; ++value) {
      const Integer slope = ranges_[v].is_point() ? 0 : relaxation.slopes[v];
      const Integer added = slope * value - std::min<Integer>(slope, 0);
      const auto middle = static_cast<std::ptrdiff_t>(next.size());
      for (const auto& [sum, rise] : table) {
        if (rise + added <= room) next.emplace_back(sum + a * value, rise + added);
      }
      std::inplace_merge(next.begin(), next.begin() + middle, next.end());
    }
    const auto same_sum = [](const Entry& x, const Entry& y) { return x.first == y.first; };
    next.erase(std::unique(next.begin(), next.end(), same_sum), next.end());
    limit_.spend(2 * next.size());
    require(next.size() <= max_table_size, "its table is too large to check");
    table = std::move(next);
  }
  const Range range = ranges_[size_ + k];
  const Integer best = sum_term(relaxation, k, relaxation.best_sums[k]);
  return std::none_of(table.begin(), table.end(), [&](const Entry& entry) {
    return entry.first >= range.low && entry.first <= range.high &&
           entry.second + sum_term(relaxation, k, entry.first) - best <= room;
  });
}

void BoxCheck::price(const Move& move, Integer cutoff) {
  require(move.cutoff >= cutoff, "its proof drops assignments that it has to keep");
  require(static_cast<double>(std::max(absolute(move.cutoff), absolute(cutoff))) *
                  static_cast<double>(scale_) <=
              8 * max_scaled_load,
          "its numbers are too large");
  const Relaxation relaxation = relax(move);
  const Integer room =
      scale_ * (assumptions_.empty() && relaxation.least > scale_ * cutoff ? cutoff : move.cutoff) -
      relaxation.least;
  if (room < 0 || move.kind == Move::Kind::table) {
    require(room < 0 || table_passes(relaxation, move.constraints[0], room),
            "its table does not pass the cutoff");
    empty_ = true;
    return;
  }
  for (std::size_t k = 0; k < constraints_.size(); ++k) {
    const std::int64_t best = relaxation.best_sums[k];
    const auto is_within = [&](std::int64_t sum) {
      return sum_term(relaxation, k, sum) - sum_term(relaxation, k, best) <= room;
    };
    const Range range = ranges_[size_ + k];
    narrow(size_ + k,
           {farthest(best, range.low, is_within), farthest(best, range.high, is_within)});
  }
  for (Variable v = 0; v < size_; ++v) {
    const std::int64_t best = relaxation.slopes[v] < 0 ? 1 : 0;
    if (!ranges_[v].is_point() && absolute(relaxation.slopes[v]) > room) narrow(v, {best, best});
  }
}

}  // namespace qpro::checking
