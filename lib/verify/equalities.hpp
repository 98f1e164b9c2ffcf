#pragma once

#include <cstdint>
#include <numeric>
#include <vector>

namespace qpro::checking {

/// Classes of literals that are known to be equal. `2 k + value` says that the k-th variable has
/// that value, and the last two literals stand for false and true.
class Equalities {
 public:
  using Literal = std::uint32_t;

  explicit Equalities(std::size_t variable_count) : parent_(2 * variable_count + 2) {
    std::iota(parent_.begin(), parent_.end(), 0);
  }

  Literal constant(bool value) const {
    return static_cast<Literal>(parent_.size()) - (value ? 1 : 2);
  }
  bool are_equal(Literal a, Literal b) { return root(a) == root(b); }
  void equate(Literal a, Literal b) {
    parent_[root(a)] = root(b);
    parent_[root(a ^ 1U)] = root(b ^ 1U);
  }

 private:
  Literal root(Literal literal) {
    while (parent_[literal] != literal) literal = parent_[literal] = parent_[parent_[literal]];
    return literal;
  }

  std::vector<Literal> parent_;
};

}  // namespace qpro::checking
