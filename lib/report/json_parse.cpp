#include <algorithm>
#include <array>
#include <charconv>
#include <nlohmann/json.hpp>
#include <utility>

#include "base/digits.hpp"
#include "qpro/error.hpp"
#include "report/json_document.hpp"
#include "report/json_scan.hpp"

namespace qpro::report {
namespace {

constexpr std::size_t max_depth = 16;
constexpr std::size_t max_keys = 1000;

[[noreturn]] void refuse(const std::string& cause) {
  throw Error("this is not a qpro report: " + cause +
              "; give the file that \"qpro reduce --report\" wrote");
}

[[noreturn]] void refuse_at(std::string_view text, std::size_t position) {
  const std::string_view before = text.substr(0, position);
  const auto line = static_cast<std::size_t>(std::count(before.begin(), before.end(), '\n')) + 1;
  throw Error(line,
              position >= text.size()
                  ? "the report is cut off; write it again with \"qpro reduce --report\""
                  : "this is not valid JSON; give the file that \"qpro reduce --report\" wrote");
}

/// Takes the events of nlohmann_json's streaming parser, or of the scanner.
class Builder {
 public:
  explicit Builder(std::string_view text) {
    // About what a report of many short numbers takes.
    document_.nodes.reserve(text.size() / 6);
    document_.texts.reserve(text.size() / 2);
  }

  bool null() { return scalar(JsonKind::null, "null"); }
  bool boolean(bool value) { return scalar(JsonKind::boolean, value ? "true" : "false"); }
  bool number_integer(std::int64_t value) { return whole_number(value); }
  bool number_unsigned(std::uint64_t value) { return whole_number(value); }
  bool number_float(double /*rounded*/, std::string text) {
    // The parser swaps in the decimal mark of the program's locale.
    std::replace(text.begin(), text.end(), ',', '.');
    return number(text);
  }
  bool string(const std::string& text) { return scalar(JsonKind::string, text); }
  static bool binary(const nlohmann::json::binary_t& /*bytes*/) { return false; }

  bool start_object(std::size_t /*size*/) { return open(JsonKind::object); }
  bool start_array(std::size_t /*size*/) { return open(JsonKind::array); }
  bool end_object() { return close(); }
  bool end_array() { return close(); }

  bool key(std::string_view name) {
    // The keys of the long lists come late.
    std::vector<std::string>& keys = document_.keys;
    const auto found = std::find(keys.rbegin(), keys.rend(), name);
    key_ = static_cast<std::uint16_t>(found == keys.rend() ? keys.size() : keys.rend() - found - 1);
    if (key_ == keys.size()) keys.emplace_back(name);
    if (keys.size() > max_keys) refuse("it has too many different keys");
    return true;
  }

  bool parse_error(std::size_t position, const std::string& /*token*/,
                   const nlohmann::json::exception& /*error*/) {
    error_position_ = position - 1;
    return false;
  }

  bool scalar(JsonKind kind, std::string_view text) {
    add(kind, text.size(), document_.texts.size());
    document_.texts += text;
    return true;
  }

  bool open(JsonKind kind) {
    if (open_.size() == max_depth) refuse("it is nested too deeply");
    add(kind, 0, 0);
    open_.push_back(document_.nodes.size() - 1);
    return true;
  }

  bool close() {
    document_.nodes[open_.back()].where = document_.nodes.size();
    open_.pop_back();
    return true;
  }

  /// Returns false unless the source is one valid value.
  bool parse(std::string_view source) {
    return nlohmann::json::sax_parse(source.data(), source.data() + source.size(), this);
  }

  std::size_t error_position() const { return error_position_; }
  JsonDocument finish() && { return std::move(document_); }

 private:
  void add(JsonKind kind, std::size_t size, std::size_t where) {
    if (size > INT32_MAX) refuse("it has a text of over 2 GB");
    if (!open_.empty() && ++document_.nodes[open_.back()].size > INT32_MAX) {
      refuse("it has a list of over 2^31 values");
    }
    document_.nodes.push_back(
        {kind, std::exchange(key_, 0), static_cast<std::uint32_t>(size), where});
  }

  bool number(std::string_view text) { return scalar(JsonKind::number, text); }

  template <typename Whole>
  bool whole_number(Whole value) {
    std::array<char, 1 + io::max_digits> text{};
    const char* const end = std::to_chars(text.data(), text.data() + text.size(), value).ptr;
    return number({text.data(), static_cast<std::size_t>(end - text.data())});
  }

  JsonDocument document_;
  std::vector<std::size_t> open_;
  std::size_t error_position_ = 0;
  std::uint16_t key_ = 0;
};

}  // namespace

JsonDocument parse_json(std::string_view text) {
  if (text.empty()) refuse("it is empty");
  // The parser would take a zero byte for the end, and ignore what follows.
  if (const std::size_t zero = text.find('\0'); zero != std::string_view::npos) {
    refuse_at(text, zero);
  }
  if (Builder builder(text); JsonScanner(text, builder).run()) return std::move(builder).finish();
  Builder builder(text);
  if (!builder.parse(text)) refuse_at(text, builder.error_position());
  return std::move(builder).finish();
}

}  // namespace qpro::report
