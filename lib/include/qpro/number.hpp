// Exact numbers. A problem's coefficients are integers on one decimal scale, so no step of the
// library ever needs a tolerance.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace qpro {

__extension__ using Integer = __int128;

/// `value / 10^decimals` as a plain decimal: no exponent, no trailing zeros.
/// `decimals` may be negative.
std::string to_decimal(Integer value, int decimals = 0);

/// Integers that take eight bytes each until one of them needs sixteen.
class IntegerArray {
 public:
  IntegerArray() = default;
  explicit IntegerArray(std::size_t size) : low_(size) {}

  std::size_t size() const { return low_.size(); }
  bool empty() const { return low_.empty(); }

  Integer operator[](std::size_t index) const {
    return high_.empty() ? low_[index] : low_[index] + high_[index] * word;
  }

  [[gnu::always_inline]] void set(std::size_t index, Integer value) {
    const auto low = static_cast<std::int64_t>(value);
    low_[index] = low;
    if (!high_.empty() || low != value) set_high(index, value);
  }

  void push_back(Integer value) {
    low_.push_back(static_cast<std::int64_t>(value));
    if (!high_.empty() || low_.back() != value) set_high(size() - 1, value);
  }

  void reserve(std::size_t size) { low_.reserve(size); }

  void resize(std::size_t size) {
    low_.resize(size);
    if (!high_.empty()) high_.resize(size);
  }

  bool operator==(const IntegerArray& other) const;

 private:
  static constexpr Integer word = Integer{1} << 64;

  void set_high(std::size_t index, Integer value);

  std::vector<std::int64_t> low_;
  std::vector<std::int64_t> high_;
};

}  // namespace qpro
