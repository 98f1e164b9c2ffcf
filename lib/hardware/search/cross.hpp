// A chain in the shape of a cross: a run of qubits on a vertical wire, one on a horizontal wire,
// or both. Whether two crosses touch, and how far apart they are if not, takes a few subtractions.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "hardware/chip/fabric.hpp"

namespace qpro::hardware {

struct Arm {
  std::int16_t wire = 0;
  std::int16_t first = 0;  ///< The step of its first qubit along the wire.
  std::int16_t size = 0;   ///< 0 for no arm.
};

inline Arm make_arm(int wire, int first, int size) {
  return {static_cast<std::int16_t>(wire), static_cast<std::int16_t>(first),
          static_cast<std::int16_t>(size)};
}

/// The vertical arm and the horizontal one.
using Cross = std::array<Arm, 2>;

inline int size_of(const Cross& cross) { return cross[0].size + cross[1].size; }

/// Where an arm lies, as a number or as eight of them.
template <typename Number>
struct Extent {
  Number wire{};
  Number position{};
  Number low{};  ///< The positions of the first and the last wires that it crosses.
  Number high{};
};

using Outline = std::array<Extent<std::int16_t>, 2>;

/// A missing arm counts as a point in the middle of the other, which reaches nothing.
inline Outline outline_of(const Cross& cross, const Fabric& fabric) {
  const auto narrow = [](int value) { return static_cast<std::int16_t>(value); };
  Outline outline;
  for (int direction = 0; direction < 2; ++direction) {
    const Arm& arm = cross[direction];
    const Wire& wire = fabric.layers[direction].wires[arm.wire];
    const int low = wire.start + arm.first * qubit_length;
    outline[direction] = {arm.wire, narrow(wire.position), narrow(low),
                          narrow(low + arm.size * qubit_length - fabric.pitch)};
  }
  if (cross[0].size == 0 || cross[1].size == 0) {
    const int missing = cross[0].size == 0 ? 0 : 1;
    const auto& other = outline[1 - missing];
    const int margin = std::max(fabric.pitch, qubit_length / 3);
    outline[missing] = {-1, narrow((other.low + other.high) / 2), narrow(other.position + margin),
                        narrow(other.position - margin)};
  }
  return outline;
}

/// How far the arms of one cross are from meeting each other.
inline int inner_gap(const Outline& outline) {
  const auto& [down, across] = outline;
  if (down.wire < 0 || across.wire < 0) return 0;
  return std::max({0, down.low - across.position, across.position - down.high}) +
         std::max({0, across.low - down.position, down.position - across.high});
}

inline constexpr int lane_count = 8;
using Lanes = std::int16_t __attribute__((vector_size(2 * lane_count)));

/// The outlines of eight neighbours of a variable, so that one instruction serves them all.
struct Neighbors {
  std::array<Extent<Lanes>, 2> arms{};
  Lanes weight{};  ///< Of each edge, below 256. Spare lanes have 0.

  void set(std::uint32_t lane, const Outline& outline) {
    for (int direction = 0; direction < 2; ++direction) {
      arms[direction].wire[lane] = outline[direction].wire;
      arms[direction].position[lane] = outline[direction].position;
      arms[direction].low[lane] = outline[direction].low;
      arms[direction].high[lane] = outline[direction].high;
    }
  }
};

/// One cross, ready to be measured against its neighbours.
class Ruler {
 public:
  Ruler(const Outline& outline, const Fabric& fabric)
      : pitch_(spread(fabric.pitch)), pair_bit_(spread(fabric.paired ? 1 : 0)) {
    for (int direction = 0; direction < 2; ++direction) {
      const auto& arm = outline[direction];
      // Two missing arms must not seem to share a wire.
      arms_[direction] = {spread(arm.wire < 0 ? -4 : arm.wire), spread(arm.position),
                          spread(arm.low), spread(arm.high)};
    }
  }

  /// How far arms would have to grow to couple the cross to each neighbour.
  Lanes gaps(const Neighbors& others) const {
    const auto crossing = [](const Extent<Lanes>& one, const Extent<Lanes>& other) {
      return larger(larger(one.low - other.position, other.position - one.high), Lanes{}) +
             larger(larger(other.low - one.position, one.position - other.high), Lanes{});
    };
    const auto alongside = [this](const Extent<Lanes>& one, const Extent<Lanes>& other) {
      const Lanes apart = larger(one.low - other.high, other.low - one.high);
      const Lanes differing = one.wire ^ other.wire;
      return ((differing == 0) & (apart <= pitch_)) | ((differing == pair_bit_) & (apart <= 0));
    };
    const Lanes gap =
        smaller(crossing(arms_[0], others.arms[1]), crossing(arms_[1], others.arms[0]));
    return gap & ~(alongside(arms_[0], others.arms[0]) | alongside(arms_[1], others.arms[1]));
  }

  /// The sum of weight times (gap + `base_cost`) over the neighbours that are out of touch.
  int cost(const Neighbors* begin, const Neighbors* end, int base_cost) const {
    using Unsigned = std::uint16_t __attribute__((vector_size(sizeof(Lanes))));
    using Sums = std::uint32_t __attribute__((vector_size(sizeof(Lanes))));
    Sums sums{};
    for (const Neighbors* others = begin; others != end; ++others) {
      const Lanes gap = gaps(*others);
      const Lanes charged = smaller(gap + spread(base_cost), spread(255)) & (gap > 0);
      const auto pairs = reinterpret_cast<Sums>(reinterpret_cast<Unsigned>(charged) *
                                                reinterpret_cast<Unsigned>(others->weight));
      sums += (pairs & 0xffff) + (pairs >> 16);
    }
    return static_cast<int>(sums[0] + sums[1] + sums[2] + sums[3]);
  }

 private:
  static Lanes spread(int value) { return Lanes{} + static_cast<std::int16_t>(value); }
  static Lanes larger(Lanes one, Lanes other) { return one > other ? one : other; }
  static Lanes smaller(Lanes one, Lanes other) { return one < other ? one : other; }

  std::array<Extent<Lanes>, 2> arms_;
  Lanes pitch_;
  Lanes pair_bit_;
};

}  // namespace qpro::hardware
