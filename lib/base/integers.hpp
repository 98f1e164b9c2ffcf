#pragma once

#include <utility>

namespace qpro {

template <typename Number>
constexpr Number absolute(Number value) {
  return value < 0 ? -value : value;
}

/// These two never branch, which on coefficients of mixed signs would be a coin toss.
template <typename Number>
constexpr int sign_or_one(Number value) {
  return static_cast<int>(value >> (8 * sizeof(Number) - 1)) | 1;
}
template <typename Number>
constexpr Number negative_part(Number value) {
  return value & (value >> (8 * sizeof(Number) - 1));
}

/// As `&&`, with one branch at most, for conditions that are each a coin toss.
template <typename... Conditions>
constexpr bool all_hold(Conditions... conditions) {
  return (static_cast<unsigned>(conditions) & ...) != 0;
}

/// The standard one does not take 128 bits.
template <typename Number>
constexpr Number gcd_of(Number a, Number b) {
  while (b != 0 && a != 1) a = std::exchange(b, a % b);
  return absolute(a);
}

}  // namespace qpro
