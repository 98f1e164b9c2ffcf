#include "report/json_document.hpp"

#include <array>
#include <charconv>

#include "model/arithmetic.hpp"
#include "qpro/error.hpp"
#include "report/text.hpp"

namespace qpro::report {
namespace {

/// A few such numbers still add up within 128 bits.
constexpr Integer largest_amount = Integer{1} << 124;

bool shift_left(Integer& digits, std::int64_t places) {
  constexpr Integer tenth = largest_amount / 10;
  for (; places > 0 && digits != 0; --places) {
    if (absolute(digits) > tenth) return false;
    digits *= 10;
  }
  return true;
}

std::optional<std::int32_t> parse_exponent(std::string_view text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  std::int32_t exponent = 0;
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), exponent);
  if (error != std::errc{} || stop != text.data() + text.size()) return std::nullopt;
  return exponent;
}

}  // namespace

std::optional<Decimal> parse_decimal(std::string_view text) {
  Decimal number;
  if (const std::size_t mark = text.find_first_of("eE"); mark != std::string_view::npos) {
    const std::optional<std::int32_t> exponent = parse_exponent(text.substr(mark + 1));
    if (!exponent) return std::nullopt;
    number.exponent = *exponent;
    text = text.substr(0, mark);
  }
  const bool negative = text.starts_with('-');
  if (negative) text.remove_prefix(1);
  if (text.empty()) return std::nullopt;

  std::int64_t zeros = 0;
  bool after_point = false;
  for (const char character : text) {
    if (character == '.' && !after_point) {
      after_point = true;
      continue;
    }
    if (character < '0' || character > '9') return std::nullopt;
    if (after_point) --number.exponent;
    ++zeros;
    if (character == '0') continue;
    if (!shift_left(number.digits, zeros)) return std::nullopt;
    number.digits += character - '0';
    zeros = 0;
  }
  if (number.digits == 0) return Decimal{};
  return Decimal{negative ? -number.digits : number.digits, number.exponent + zeros};
}

JsonValue::Iterator JsonValue::begin() const { return Iterator(JsonValue(*document_, index_ + 1)); }
JsonValue::Iterator JsonValue::end() const { return Iterator(JsonValue(*document_, next_index())); }
std::size_t JsonValue::size() const { return is_container() ? node().size : 0; }

JsonValue JsonValue::array() const {
  expect(JsonKind::array);
  return *this;
}

std::optional<JsonValue> JsonValue::find(std::string_view key) const {
  expect(JsonKind::object);
  for (const JsonValue member : *this) {
    if (member.key() == key) return member;
  }
  return std::nullopt;
}

JsonValue JsonValue::operator[](std::string_view key) const {
  const std::optional<JsonValue> member = find(key);
  if (!member) fail("has no " + quoted(key));
  return *member;
}

std::string_view JsonValue::text() const {
  if (is_container()) fail("is not a single value");
  return std::string_view(document_->texts).substr(node().where, node().size);
}

std::string_view JsonValue::string() const {
  expect(JsonKind::string);
  return text();
}

bool JsonValue::boolean() const {
  expect(JsonKind::boolean);
  return text() == "true";
}

Integer JsonValue::amount(int decimals) const {
  std::optional<Decimal> number = parse_decimal(text());
  if (!number) fail("is not a number of at most 37 digits");
  const std::int64_t places = number->exponent + decimals;
  if (places < 0 && number->digits != 0) fail("has too many decimal places");
  if (!shift_left(number->digits, places)) fail("is too large");
  return number->digits;
}

void JsonValue::expect(JsonKind kind) const {
  constexpr std::array<std::string_view, 6> names{"null",     "true or false", "a number",
                                                  "a string", "a list",        "an object"};
  if (this->kind() != kind) fail("is not " + std::string(names.at(static_cast<std::size_t>(kind))));
}

void JsonValue::fail(const std::string& complaint) const {
  throw Error("the report is damaged or was altered: " + path() + " " + complaint +
              "; write it again with \"qpro reduce --report\"");
}

std::string JsonValue::path() const {
  std::string path;
  for (JsonValue at(*document_); at.index_ != index_;) {
    std::size_t position = 0;
    Iterator member = at.begin();
    for (; (*member).next_index() <= index_; ++member) ++position;
    path += at.kind() == JsonKind::array ? "[" + std::to_string(position) + "]"
                                         : "." + printable((*member).key().substr(0, 60));
    at = *member;
  }
  return path.empty() ? "it" : path;
}

}  // namespace qpro::report
