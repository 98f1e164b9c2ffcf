// Shows in integers that a quadratic form over spins is at least a sum of squares.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "verify/core/checks.hpp"

namespace qpro::checking {

/// A symmetric matrix S, as terms that add up.
struct SymmetricTerms {
  explicit SymmetricTerms(std::size_t size) : diagonal(size), below(size) {}

  std::vector<Integer> diagonal;
  std::vector<std::vector<std::pair<std::uint32_t, Integer>>> below;  ///< By column: row, term.
};

/// A lower triangular L for which S - L Lᵀ is diagonally dominant, so that sᵀ S s ≥ |Lᵀ s|².
class Squares {
 public:
  /// Throws `Error` if Cholesky's method, rounded towards zero, does not find one.
  Squares(const SymmetricTerms& matrix, Limit& limit);

  /// The entries of L.
  std::size_t size() const { return size_; }

  /// Whether sᵀ S s ≥ `level` + 1 for all spins with s[a] = `sign` s[b]. The level is not
  /// negative, and a is not b.
  bool exceeds_where(std::uint32_t a, std::uint32_t b, int sign, Integer level) const;

 private:
  struct Entry {
    std::uint32_t index;
    std::int32_t value;
  };

  std::size_t size_ = 0;
  std::vector<std::int64_t> pivots_;
  std::vector<std::vector<Entry>> columns_;  ///< Below the diagonal, from the last row up.
};

}  // namespace qpro::checking
