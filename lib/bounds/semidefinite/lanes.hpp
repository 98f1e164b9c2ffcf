// Eight floats that are worked on at once. Each lane rounds as a lone float does, and sums across
// lanes have one order, so AVX2, SSE, NEON and WebAssembly all give the same bits.
#pragma once

#include <cstddef>
#include <cstdint>

#include "base/vectorized.hpp"

namespace qpro::semidefinite {

inline constexpr std::size_t lane_count = 8;

/// Half as many.
using Quad = float __attribute__((vector_size(16)));

inline float sum_of(Quad quad) { return (quad[0] + quad[2]) + (quad[1] + quad[3]); }

struct alignas(32) Lanes {
  using Floats = float __attribute__((vector_size(32)));
  using Words = std::int32_t __attribute__((vector_size(32)));

  Floats at{};

  [[gnu::always_inline]] void add(const Lanes& other) { at += other.at; }
  [[gnu::always_inline]] void add(float factor, const Lanes& other) { at += factor * other.at; }
  [[gnu::always_inline]] void add(const Lanes& a, const Lanes& b) { at += a.at * b.at; }
  [[gnu::always_inline]] float sum() const {
    return sum_of(Quad{at[0], at[1], at[2], at[3]} + Quad{at[4], at[5], at[6], at[7]});
  }
};

}  // namespace qpro::semidefinite
