// The one certificate behind all that is concluded from constraints. docs/method/constraints.md
// defines it. It speaks of costs, which are the objective of a minimisation and minus that of a
// maximisation, without the offset.
//
// A proof narrows a box: each variable has a range, and so has each constraint's sum. The claim is
// that every optimum which costs no more than a cutoff lies in the box.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "qpro/constraint.hpp"

namespace qpro {

/// No constraint's coefficients and total add up to more than this, in absolute value.
inline constexpr std::int64_t max_span = std::int64_t{1} << 44;
/// A proof's scale times the greatest cost stays below this, which keeps its sums within 128 bits.
inline constexpr double max_scaled_load = 0x1p96;
/// The most sums that a table keeps at a time.
inline constexpr std::size_t max_table_size = std::size_t{1} << 21;

/// `unknown <= limit` or `unknown >= limit`. The unknowns are the variables, then the sums.
struct Condition {
  std::uint32_t unknown = 0;
  bool at_most = false;
  std::int64_t limit = 0;

  static Condition of(Variable v, bool value) { return {v, !value, value ? 1 : 0}; }
  Condition negation() const { return {unknown, !at_most, at_most ? limit + 1 : limit - 1}; }
};

struct Move {
  enum class Kind : std::uint8_t {
    /// Assumes the condition. Whenever the box turns out empty, the last assumption gives way to
    /// its negation.
    assume,
    /// Bounds the box by multipliers, and drops from it what must cost more than the cutoff.
    price,
    /// As `price`, but the first listed constraint is kept exact, by dynamic programming.
    table,
    /// Shows that breaking the listed constraints never pays. They are one constraint of unit
    /// terms, or the rows and then the columns of a permutation.
    repair,
  };

  Kind kind = Kind::assume;
  Condition condition{};
  std::vector<std::uint32_t> constraints{};
  std::vector<Integer> multipliers{};  ///< One for each listed constraint, over the proof's scale.
  Integer cutoff = 0;                  ///< Never less than the cutoff of the claim.
};

struct ConstraintProof {
  std::vector<Constraint> constraints;
  Integer scale = 2;  ///< Even.
  std::vector<Move> moves;

  std::vector<Integer> packed() const;
  /// Throws `Error` unless the numbers are a well-formed proof about so many variables.
  static ConstraintProof unpack(std::span<const Integer> numbers, Variable variable_count);
};

}  // namespace qpro
