#include "values.hpp"

#include <emscripten/bind.h>

#include <cmath>

namespace qpro::wasm {
namespace {

/// Valid until the module's memory next grows.
val view_of(std::string_view bytes) {
  return val(emscripten::typed_memory_view(bytes.size(),
                                           reinterpret_cast<const std::uint8_t*>(bytes.data())));
}

}  // namespace

val js(std::string_view text) { return val(std::string(text)); }

val decimal(const Problem& problem, Integer value) {
  return js(to_decimal(value, problem.decimals));
}

val object(std::initializer_list<Field> fields) {
  val result = val::object();
  for (const Field& field : fields) result.set(field.key, field.value);
  return result;
}

void push(const val& array, const val& item) { array.call<void>("push", item); }

Sink sink_into(const val& pieces) {
  return [pieces](std::string_view piece) { push(pieces, view_of(piece).call<val>("slice")); };
}

bool Query::flag(const char* key) const { return fields_[key].isTrue(); }

std::string Query::text(const char* key, std::string_view fallback) const {
  return has(key) ? fields_[key].as<std::string>() : std::string(fallback);
}

std::vector<std::string> Query::texts(const char* key) const {
  if (!has(key)) return {};
  return emscripten::vecFromJSArray<std::string>(fields_[key]);
}

std::string Query::bytes(const char* key) const {
  const val source = fields_[key];
  std::string content(source["length"].as<std::size_t>(), '\0');
  view_of(content).call<void>("set", source);
  return content;
}

std::uint64_t Query::whole_up_to(const char* key, std::uint64_t max) const {
  const auto number = fields_[key].as<double>();
  if (number < 0 || number > static_cast<double>(max) || number != std::floor(number)) {
    throw UsageError(std::string(key) + " must be a whole number from 0 to " + std::to_string(max));
  }
  return static_cast<std::uint64_t>(number);
}

}  // namespace qpro::wasm
