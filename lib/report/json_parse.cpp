#include <algorithm>
#include <array>
#include <charconv>
#include <nlohmann/json.hpp>
#include <unordered_map>
#include <utility>

#include "base/digits.hpp"
#include "qpro/error.hpp"
#include "report/json_document.hpp"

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

/// Takes the events of nlohmann_json's streaming parser.
class Builder {
 public:
  explicit Builder(std::string_view text) : text_(text) {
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

  bool key(const std::string& name) {
    const auto [found, is_new] = key_numbers_.try_emplace(name, document_.keys.size());
    if (is_new) document_.keys.push_back(name);
    if (document_.keys.size() > max_keys) refuse("it has too many different keys");
    key_ = static_cast<std::uint16_t>(found->second);
    return true;
  }

  bool parse_error(std::size_t position, const std::string& /*token*/,
                   const nlohmann::json::exception& /*error*/) const {
    refuse_at(text_, position - 1);
  }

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

  bool scalar(JsonKind kind, std::string_view text) {
    add(kind, text.size(), document_.texts.size());
    document_.texts += text;
    return true;
  }

  bool number(std::string_view text) { return scalar(JsonKind::number, text); }

  template <typename Whole>
  bool whole_number(Whole value) {
    std::array<char, 1 + io::max_digits> text{};
    const char* const end = std::to_chars(text.data(), text.data() + text.size(), value).ptr;
    return number({text.data(), static_cast<std::size_t>(end - text.data())});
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

  std::string_view text_;
  JsonDocument document_;
  std::vector<std::size_t> open_;
  std::unordered_map<std::string, std::size_t> key_numbers_;
  std::uint16_t key_ = 0;
};

}  // namespace

JsonDocument parse_json(std::string_view text) {
  if (text.empty()) refuse("it is empty");
  // The parser would take a zero byte for the end, and ignore what follows.
  if (const std::size_t zero = text.find('\0'); zero != std::string_view::npos) {
    refuse_at(text, zero);
  }
  Builder builder(text);
  nlohmann::json::sax_parse(text.data(), text.data() + text.size(), &builder);
  return std::move(builder).finish();
}

}  // namespace qpro::report
