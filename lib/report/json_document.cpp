#include "report/json_document.hpp"

#include <array>

#include "base/decimal.hpp"
#include "base/strings.hpp"
#include "base/text.hpp"
#include "model/arithmetic.hpp"
#include "qpro/error.hpp"

namespace qpro::report {
namespace {

/// A few such numbers still add up within 128 bits.
constexpr Integer largest_amount = Integer{1} << 124;

bool shift_left(Integer& digits, int places) {
  constexpr Integer tenth = largest_amount / 10;
  for (; places > 0 && digits != 0; --places) {
    if (absolute(digits) > tenth) return false;
    digits *= 10;
  }
  return absolute(digits) <= largest_amount;
}

}  // namespace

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
  if (!member) fail("has no " + in_quotes(key));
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
  if (const auto whole = io::parse_canonical_integer(text()); whole && decimals == 0) return *whole;
  std::optional<io::Decimal> number = io::parse_exact_decimal(text());
  if (!number) fail("is not a number of at most 38 digits");
  int places = number->exponent + decimals;
  for (; places < 0 && number->mantissa != 0 && number->mantissa % 10 == 0; ++places) {
    number->mantissa /= 10;
  }
  if (places < 0 && number->mantissa != 0) fail("has too many decimal places");
  if (!shift_left(number->mantissa, places)) fail("is too large");
  return number->mantissa;
}

void JsonValue::fail_to_be(JsonKind kind) const {
  constexpr std::array<std::string_view, 6> names{"null",     "true or false", "a number",
                                                  "a string", "a list",        "an object"};
  fail("is not " + std::string(names.at(static_cast<std::size_t>(kind))));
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
