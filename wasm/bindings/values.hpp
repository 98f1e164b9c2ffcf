// Values on their way to and from JavaScript. Everything is copied, so callers free nothing.
#pragma once

#include <emscripten/val.h>

#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "qpro/error.hpp"
#include "qpro/options.hpp"
#include "qpro/views.hpp"

namespace qpro::wasm {

using emscripten::val;

inline val js(const val& value) { return value; }
val js(std::string_view text);
template <typename Number, std::enable_if_t<std::is_arithmetic_v<Number>, int> = 0>
val js(Number number) {
  return val(static_cast<std::conditional_t<std::is_same_v<Number, bool>, bool, double>>(number));
}
template <typename Item>
val js(const std::optional<Item>& item) {
  return item ? js(*item) : val::null();
}

val decimal(const Problem& problem, Integer value);

struct Field {
  template <typename Value>
  Field(const char* name, const Value& content) : key(name), value(js(content)) {}

  const char* key;
  val value;
};

val object(std::initializer_list<Field> fields);
void push(const val& array, const val& item);

template <typename Items, typename Convert>
val array(const Items& items, Convert convert) {
  val result = val::array();
  for (const auto& item : items) push(result, js(convert(item)));
  return result;
}

template <typename Items>
val array(const Items& items) {
  return array(items, [](const auto& item) { return js(item); });
}

template <typename Item, typename Convert>
val page(const explain::Listing<Item>& listing, Convert convert) {
  return object({{"total", listing.total}, {"items", array(listing.items, convert)}});
}

/// Appends each piece to `pieces` as a Uint8Array, so that an output is never whole in here.
Sink sink_into(const val& pieces);

/// The fields of a JavaScript object. Their types are checked on the other side.
class Query {
 public:
  explicit Query(val fields) : fields_(std::move(fields)) {}

  bool is_set(const char* key) const { return fields_[key].isTrue(); }
  bool has(const char* key) const { return !fields_[key].isUndefined(); }
  val operator[](const char* key) const { return fields_[key]; }

  std::string text(const char* key, std::string_view fallback = {}) const;
  /// The content of a Uint8Array.
  std::string bytes(const char* key) const;

  /// 0 if absent. Throws `UsageError` for what is no whole number of 32 bits.
  std::uint32_t whole(const char* key) const;
  /// The fields that are options of `job`, checked. Throws `UsageError`.
  JobOptions options(std::string_view job) const;

  explain::Slice slice() const { return {whole("start"), whole("count"), text("search")}; }

 private:
  val fields_;
};

}  // namespace qpro::wasm
