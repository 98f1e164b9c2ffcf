#include "report/text.hpp"

#include <algorithm>
#include <array>

#include "qpro/number.hpp"

namespace qpro::report {
namespace {

struct Character {
  std::uint32_t code = 0;  ///< The byte itself where it is not valid.
  std::size_t size = 1;
  bool valid = true;
};

Character first_character(std::string_view text) {
  const auto lead = static_cast<std::uint8_t>(text.front());
  if (lead < 0x80) return {lead};
  const Character invalid{lead, 1, false};
  const std::size_t size = 2 + (lead >= 0xe0 ? 1 : 0) + (lead >= 0xf0 ? 1 : 0);
  if (lead < 0xc2 || lead > 0xf4 || text.size() < size) return invalid;

  std::uint32_t code = lead & (0x7fU >> size);
  for (const char byte : text.substr(1, size - 1)) {
    if ((byte & 0xc0) != 0x80) return invalid;
    code = code << 6 | (byte & 0x3f);
  }
  constexpr std::array<std::uint32_t, 5> least{0, 0, 0x80, 0x800, 0x10000};
  const bool is_surrogate = code >= 0xd800 && code <= 0xdfff;
  return code < least.at(size) || code > 0x10ffff || is_surrogate ? invalid : Character{code, size};
}

bool is_control(std::uint32_t code) {
  return code < 0x20 || (code >= 0x7f && code < 0xa0) || (code >= 0x2028 && code <= 0x202e) ||
         (code >= 0x2066 && code <= 0x2069);
}

void append_escape(std::string& text, char letter, std::uint32_t code) {
  constexpr std::string_view digits = "0123456789abcdef";
  text += '\\';
  text += letter;
  for (int shift = letter == 'x' ? 4 : 12; shift >= 0; shift -= 4) {
    text += digits[(code >> shift) & 15];
  }
}

}  // namespace

bool is_plain(std::string_view text) {
  return std::all_of(text.begin(), text.end(), [](char byte) {
    return byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\';
  });
}

std::string printable(std::string_view text) {
  std::string shown;
  while (!text.empty()) {
    const auto [code, size, valid] = first_character(text);
    if (valid && !is_control(code)) {
      shown += text.substr(0, size);
    } else {
      append_escape(shown, size == 1 ? 'x' : 'u', code);
    }
    text.remove_prefix(size);
  }
  return shown;
}

std::string quoted(std::string_view text) {
  constexpr std::size_t longest = 60;
  return "\"" + printable(text.substr(0, longest)) + (text.size() > longest ? "...\"" : "\"");
}

std::string json_escaped(std::string_view text) {
  std::string escaped;
  while (!text.empty()) {
    const auto [code, size, valid] = first_character(text);
    if (!valid) {
      escaped += "\xef\xbf\xbd";
    } else if (is_control(code)) {
      append_escape(escaped, 'u', code);
    } else {
      if (code == '"' || code == '\\') escaped += '\\';
      escaped += text.substr(0, size);
    }
    text.remove_prefix(size);
  }
  return escaped;
}

std::string grouped(std::uint64_t number) {
  std::string text = std::to_string(number);
  for (std::size_t end = text.size(); end > 3; end -= 3) text.insert(end - 3, 1, ',');
  return text;
}

std::string counted(std::uint64_t count, std::string_view singular, std::string_view plural) {
  std::string text = grouped(count) + " ";
  if (count != 1 && !plural.empty()) return text += plural;
  text += singular;
  return count == 1 ? text : text + "s";
}

std::string percentage(std::uint64_t part, std::uint64_t whole) {
  if (part == 0) return "0%";
  if (part == whole) return "100%";
  const std::uint64_t tenths = (part * 1000 + whole / 2) / whole;
  if (tenths == 0) return "under 0.1%";
  return tenths == 1000 ? "over 99.9%" : to_decimal(tenths, 1) + "%";
}

}  // namespace qpro::report
