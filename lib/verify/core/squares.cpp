// No entry of S may pass 2^60, and no row of L gets a squared length above its entry of S. So no
// inner product of two rows passes 2^60 either, and 64 bits hold every sum.
#include "verify/core/squares.hpp"

#include "base/integers.hpp"

namespace qpro::checking {
namespace {

constexpr std::int64_t max_root = std::int64_t{1} << 30;
constexpr std::int64_t max_square = max_root * max_root;

std::int64_t narrowed(Integer entry) {
  require(absolute(entry) <= max_square, "its multipliers are out of scale");
  return static_cast<std::int64_t>(entry);
}

std::int64_t root_below(std::int64_t square) {
  std::int64_t root = 0;
  for (std::int64_t bit = max_root; bit > 0; bit /= 2) {
    if ((root + bit) * (root + bit) <= square) root += bit;
  }
  return root;
}

void require_definite(bool condition) {
  require(condition, "its matrix is not shown to be positive semidefinite");
}

}  // namespace

Squares::Squares(const SymmetricTerms& matrix, Limit& limit) : columns_(matrix.diagonal.size()) {
  const auto size = static_cast<std::uint32_t>(columns_.size());
  // The diagonal of S - L Lᵀ, less the sizes of the other entries in its row, so far.
  std::vector<std::int64_t> spare;
  for (const Integer entry : matrix.diagonal) spare.push_back(narrowed(entry));
  std::vector<std::vector<Entry>> rows(size);
  std::vector<Integer> sums(size);
  std::vector<std::int64_t> rest(size);

  for (std::uint32_t j = 0; j < size; ++j) {
    for (const auto& [i, term] : matrix.below[j]) sums[i] += term;
    for (const auto& [i, term] : matrix.below[j]) rest[i] += narrowed(std::exchange(sums[i], 0));
    for (const auto [k, in_row_j] : std::exchange(rows[j], {})) {
      // Row j is in the column, so this ends.
      for (const Entry* entry = columns_[k].data(); entry->index > j; ++entry) {
        rest[entry->index] -= std::int64_t{in_row_j} * entry->value;
      }
    }
    std::vector<Entry>& column = columns_[j];
    for (std::uint32_t i = size - 1; i > j; --i) {
      if (rest[i] != 0) column.push_back({i, 0});
    }
    limit.hold(Integer{size_ += column.size() + 1} * 4 * sizeof(Entry));
    limit.spend((size + Integer{column.size()} * column.size()) / 8);
    // Each of the column's remainders will be less than the pivot.
    spare[j] -= max_root * static_cast<std::int64_t>(column.size());
    require_definite(spare[j] > 0);
    const std::int64_t pivot = pivots_.emplace_back(root_below(spare[j]));
    for (auto& [i, value] : column) {
      const std::int64_t quotient = rest[i] / pivot;
      require_definite(absolute(quotient) <= max_root);
      spare[i] -= quotient * quotient + absolute(rest[i] - quotient * pivot);
      require_definite(spare[i] > 0);
      value = static_cast<std::int32_t>(quotient);
      rows[i].push_back({j, value});
      rest[i] = 0;
    }
  }
}

/// Take u = Lᵀ s and t = m (e_a + sign e_b), so that |tᵀ s| = 2 m, and write t = L z + r. Then
/// |zᵀ u| ≥ 2 m - Σ |r|, and |u|² ≥ 2 |zᵀ u| - |z|² because |u ± z|² ≥ 0.
bool Squares::exceeds_where(std::uint32_t a, std::uint32_t b, int sign, Integer level) const {
  if (level > max_square) return false;
  const auto m = static_cast<std::int64_t>(level / 2 + 1);
  std::vector<std::int64_t> target(columns_.size());
  target[a] = m;
  target[b] = sign * m;
  Integer least = 4 * Integer{m};
  for (std::size_t j = 0; j < columns_.size(); ++j) {
    const std::int64_t z = target[j] / pivots_[j];
    least -= Integer{z} * z + 2 * Integer{absolute(target[j] - z * pivots_[j])};
    if (least <= level) return false;
    if (z == 0) continue;
    for (const auto [i, value] : columns_[j]) target[i] -= z * value;
  }
  return true;
}

}  // namespace qpro::checking
