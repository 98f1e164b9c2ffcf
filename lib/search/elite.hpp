#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "base/random.hpp"
#include "model/tuning.hpp"
#include "search/walker.hpp"

namespace qpro::search {

/// Path relinking's reference set: a few good points that lie well apart.
template <typename Number>
class Elite {
 public:
  std::size_t size() const { return points_.size(); }

  /// Once every pair has had about one turn without a newcomer, the set starts afresh.
  void offer(Point<Number> point) {
    if (refusals_ >= tuned::elite_size * (tuned::elite_size - 1)) points_.clear();
    refusals_ = admit(std::move(point)) ? 0 : refusals_ + 1;
  }

  /// Two different members, of which there must be as many.
  std::pair<const Assignment&, const Assignment&> pair(Random& random) const {
    const auto count = static_cast<std::uint32_t>(points_.size());
    const std::uint32_t first = random.below(count);
    const std::uint32_t second = (first + 1 + random.below(count - 1)) % count;
    return {points_[first].bits, points_[second].bits};
  }

 private:
  static bool near(const Point<Number>& a, const Point<Number>& b) {
    std::size_t distance = 0;
    for (std::size_t i = 0; i < a.bits.size(); ++i) distance += a.bits[i] ^ b.bits[i];
    return distance <= a.bits.size() / 100;
  }

  /// A point competes with a member that is near it, or else with the worst.
  bool admit(Point<Number> point) {
    auto rival = std::find_if(points_.begin(), points_.end(),
                              [&point](const Point<Number>& other) { return near(point, other); });
    if (rival == points_.end()) {
      if (points_.size() < tuned::elite_size) {
        points_.push_back(std::move(point));
        return true;
      }
      rival = std::min_element(points_.begin(), points_.end(),
                               [](const auto& a, const auto& b) { return a.value < b.value; });
    }
    if (point.value <= rival->value) return false;
    *rival = std::move(point);
    return true;
  }

  std::vector<Point<Number>> points_;
  std::size_t refusals_ = 0;
};

}  // namespace qpro::search
