// Text on its way to a sink, in large pieces and with no allocation for a number.
#pragma once

#include <charconv>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "qpro/number.hpp"
#include "qpro/write.hpp"

namespace qpro::io {

/// `value / 10^decimals`, written as `to_decimal` writes it.
struct Scaled {
  Integer value = 0;
  int decimals = 0;
};

class Output {
 public:
  explicit Output(const Sink& sink) : sink_(sink) {}

  Output& operator<<(std::string_view text);
  Output& operator<<(Scaled number);

  Output& operator<<(char c) {
    *room(1) = c;
    ++size_;
    return *this;
  }

  Output& operator<<(std::uint64_t number) {
    char* const start = room(max_digits);
    size_ += static_cast<std::size_t>(std::to_chars(start, start + max_digits, number).ptr - start);
    return *this;
  }

  Output& operator<<(std::uint32_t number) { return *this << std::uint64_t{number}; }

  /// Hands the sink what is left. No destructor does, since a sink may throw.
  void flush();

 private:
  static constexpr std::size_t capacity = 1U << 16;
  static constexpr std::size_t max_digits = 20;

  char* room(std::size_t bytes) {
    if (capacity - size_ < bytes) flush();
    return buffer_.data() + size_;
  }

  const Sink& sink_;
  std::vector<char> buffer_ = std::vector<char>(capacity);
  std::size_t size_ = 0;
};

}  // namespace qpro::io
