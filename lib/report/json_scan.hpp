// A short cut for the JSON that reports are made of: brackets, plain texts and plain numbers.
// nlohmann_json gets every other value and every mistake. Alone, it makes `verify` take up to 1.5
// times as long.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "base/json_out.hpp"
#include "base/strings.hpp"

namespace qpro::report {

/// Calls a builder's `open`, `close`, `key` and `scalar`, or `parse` with another value's source.
template <typename Builder>
class JsonScanner {
 public:
  JsonScanner(std::string_view text, Builder& builder)
      : at_(text.data()), end_(at_ + text.size()), builder_(builder) {}

  /// Returns false, with part of the text given, if it cannot vouch for all of it.
  bool run() && {
    std::string closers;
    do {
      if (!closers.empty() && closers.back() == '}' && !take_key()) return false;
      const char first = next_token();
      if (first == '[' || first == '{') {
        ++at_;
        builder_.open(first == '[' ? JsonKind::array : JsonKind::object);
        closers += first == '[' ? ']' : '}';
        if (next_token() != closers.back()) continue;
      } else if (!(first == '"' ? take_string() : take_word())) {
        return false;
      }
      for (; !closers.empty() && take(closers.back()); closers.pop_back()) builder_.close();
      if (!closers.empty() && !take(',')) return false;
    } while (!closers.empty());
    next_token();
    return at_ == end_;
  }

 private:
  char peek() const { return at_ == end_ ? '\0' : *at_; }
  std::string_view since(const char* start) const {
    return {start, static_cast<std::size_t>(at_ - start)};
  }

  char next_token() {
    while (peek() == ' ' || peek() == '\n' || peek() == '\r' || peek() == '\t') ++at_;
    return peek();
  }

  bool take(char token) {
    if (next_token() != token) return false;
    ++at_;
    return true;
  }

  std::string_view take_plain_text() {
    const char* const start = at_;
    while (peek() >= ' ' && peek() <= '~' && peek() != '"' && peek() != '\\') ++at_;
    return since(start);
  }

  bool take_key() {
    if (!take('"')) return false;
    const std::string_view name = take_plain_text();
    return peek() == '"' && take('"') && take(':') && builder_.key(name);
  }

  bool take_string() {
    const char* const start = at_++;
    const std::string_view text = take_plain_text();
    if (peek() == '"') return take('"') && builder_.scalar(JsonKind::string, text);
    while (at_ != end_ && *at_ != '"') at_ += *at_ == '\\' && at_ + 1 != end_ ? 2 : 1;
    return take('"') && builder_.parse(since(start));
  }

  std::size_t take_digits() {
    const char* const start = at_;
    while (io::is_digit(peek())) ++at_;
    return since(start).size();
  }

  bool take_word() {
    constexpr std::size_t most_digits = 300;  // The general parser refuses what no double holds.
    const char* const start = at_;
    if (peek() == '-') ++at_;
    const bool starts_with_zero = peek() == '0';
    const std::size_t digits = take_digits();
    bool is_plain = digits > 0 && digits <= (starts_with_zero ? 1 : most_digits);
    if (peek() == '.') {
      ++at_;
      is_plain = take_digits() > 0 && is_plain;
    }
    const std::string_view number = since(start);
    while (peek() > ' ' && peek() <= '~' && peek() != ',' && peek() != ']' && peek() != '}') ++at_;
    if (is_plain && since(start).size() == number.size() && number != "-0") {
      return builder_.scalar(JsonKind::number, number);
    }
    return builder_.parse(since(start));
  }

  const char* at_;
  const char* end_;
  Builder& builder_;
};

}  // namespace qpro::report
