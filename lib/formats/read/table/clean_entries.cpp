#include "formats/read/table/clean_entries.hpp"

#include <algorithm>
#include <string>
#include <vector>

#include "base/strings.hpp"
#include "base/threads.hpp"
#include "formats/read/comments.hpp"

namespace qpro::io {
namespace {

constexpr std::size_t min_bytes_per_thread = 1U << 20;
constexpr std::size_t shortest_entry = std::string_view("0 0 0\n").size();

/// Whole lines, and the room in the terms for their entries.
struct Chunk {
  std::string_view text;
  std::size_t begin = 0;
  std::size_t end = 0;  ///< Of the room at first, then of the entries found.
  bool clean = true;
};

/// Reads within a text that ends in \n, at which every loop stops, so none checks for the end.
class Scanner {
 public:
  Scanner(std::string_view text, bool commas) : at_(text.data()), commas_(commas) {}

  const char* position() const { return at_; }
  void move_to(const char* position) { at_ = position; }

  void skip_blanks() {
    while (*at_ == ' ' || *at_ == '\t') ++at_;
  }

  bool take_separator() {
    const char first = *at_;
    if (commas_ ? first != ',' : first != ' ' && first != '\t') return false;
    ++at_;
    skip_blanks();
    return true;
  }

  bool take_line_end() {
    if (take('\n')) return true;
    skip_blanks();
    take('\r');
    return take('\n');
  }

  bool take_index(Variable& index) {
    std::uint64_t value = 0;
    const std::ptrdiff_t digits = take_digits(value);
    index = static_cast<Variable>(value);
    return digits > 0 && digits <= 9;
  }

  /// Gives the same mantissa and exponent as `parse_decimal`.
  bool take_number(std::int64_t& mantissa, int& exponent) {
    const bool negative = *at_ == '-';
    at_ += negative || *at_ == '+' ? 1 : 0;
    std::uint64_t value = 0;
    const std::ptrdiff_t digits = take_digits(value);
    if (digits == 0 || digits > 18) return false;
    exponent = 0;
    if (*at_ > ',' && !take_fraction_and_exponent(value, exponent, digits)) return false;
    mantissa = negative ? -static_cast<std::int64_t>(value) : static_cast<std::int64_t>(value);
    return true;
  }

 private:
  bool take(char c) {
    if (*at_ != c) return false;
    ++at_;
    return true;
  }

  /// The value wraps around past 19 digits, which the callers refuse by the count.
  std::ptrdiff_t take_digits(std::uint64_t& value) {
    const char* start = at_;
    for (; is_digit(*at_); ++at_) value = value * 10 + static_cast<unsigned>(*at_ - '0');
    return at_ - start;
  }

  bool take_fraction_and_exponent(std::uint64_t& value, int& exponent, std::ptrdiff_t digits) {
    if (take('.')) {
      if (value == 0) {
        for (digits = 0; exponent > -20 && take('0');) --exponent;
      }
      const std::ptrdiff_t fraction = take_digits(value);
      if (digits + fraction > 18) return false;
      exponent -= static_cast<int>(fraction);
    }
    if (take('e') || take('E')) {
      const bool negative = !take('+') && take('-');
      std::uint64_t power = 0;
      const std::ptrdiff_t power_digits = take_digits(power);
      if (power_digits == 0 || power_digits > 2) return false;
      exponent += negative ? -static_cast<int>(power) : static_cast<int>(power);
    }
    constexpr std::uint64_t ten_to_17 = 100'000'000'000'000'000;
    for (; exponent < 0 && value % 10 == 0; ++exponent) value /= 10;
    for (; exponent > 0 && value < ten_to_17; --exponent) value *= 10;
    return exponent <= 0;
  }

  const char* at_;
  bool commas_;
};

/// Fills the chunk's room in the terms. Mantissas of 64 bits never make the array grow, so threads
/// can share it.
void scan_chunk(Chunk& chunk, const Rows& rows, Terms& terms) {
  const char* const end = chunk.text.data() + chunk.text.size();
  Scanner scanner(chunk.text, rows.separator() == ',');
  std::size_t term = chunk.begin;
  chunk.clean = false;
  while (scanner.position() != end) {
    scanner.skip_blanks();
    if (!is_digit(*scanner.position())) {
      const std::string_view rest(scanner.position(), end - scanner.position());
      const std::string_view line = rest.substr(0, rest.find('\n'));
      if (!trim(line).empty() && !comment_in(line, rows.comment_marks())) return;
      scanner.move_to(line.data() + line.size() + 1);
      continue;
    }
    Variable row = 0;
    Variable column = 0;
    std::int64_t mantissa = 0;
    int exponent = 0;
    if (!scanner.take_index(row) || !scanner.take_separator() || !scanner.take_index(column) ||
        !scanner.take_separator() || !scanner.take_number(mantissa, exponent) ||
        !scanner.take_line_end()) {
      return;
    }
    terms.rows[term] = row;
    terms.columns[term] = column;
    terms.set_value(term++, {mantissa, exponent});
  }
  chunk.end = term;
  chunk.clean = true;
}

/// Cuts whole lines into about equal parts, with room for an entry on each line.
std::vector<Chunk> cut_into_chunks(std::string_view lines, std::size_t count) {
  std::vector<Chunk> chunks;
  for (std::size_t room = 0; !lines.empty(); --count) {
    const std::string_view text = lines.substr(0, lines.find('\n', (lines.size() - 1) / count) + 1);
    const std::size_t entries = std::min(count_newlines(text), text.size() / shortest_entry);
    chunks.push_back({text, room, room + entries});
    room += entries;
    lines.remove_prefix(text.size());
  }
  return chunks;
}

/// Closes the gaps that comments and empty lines leave between the chunks.
void close_gaps(const std::vector<Chunk>& chunks, Terms& terms) {
  std::size_t size = 0;
  for (const Chunk& chunk : chunks) {
    if (size == chunk.begin) {
      size = chunk.end;
      continue;
    }
    for (std::size_t term = chunk.begin; term < chunk.end; ++term, ++size) {
      terms.rows[size] = terms.rows[term];
      terms.columns[size] = terms.columns[term];
      terms.set_value(size, terms.value(term));
    }
  }
  terms.resize(size);
}

}  // namespace

std::optional<Terms> scan_clean_entries(const Rows& rows, const ReadOptions& options) {
  if (options.decimal_mark == DecimalMark::comma || !contains(" \t,", rows.separator())) {
    return std::nullopt;
  }
  const std::string_view text = rows.lines().rest();
  const std::string_view whole_lines = text.substr(0, text.rfind('\n') + 1);
  const std::string last_line = std::string(text.substr(whole_lines.size())) + '\n';

  const std::size_t threads =
      std::min<std::size_t>(options.threads, whole_lines.size() / min_bytes_per_thread);
  std::vector<Chunk> chunks = cut_into_chunks(whole_lines, std::max<std::size_t>(threads, 1));
  const std::size_t room = chunks.empty() ? 0 : chunks.back().end;
  if (room > options.limits.entries) return std::nullopt;
  chunks.push_back({last_line, room, room + 1});

  Terms terms;
  terms.resize(room + 1);
  parallel_for(chunks.size() - 1, [&](std::size_t at) { scan_chunk(chunks[at], rows, terms); });
  scan_chunk(chunks.back(), rows, terms);
  if (!std::all_of(chunks.begin(), chunks.end(), [](const Chunk& chunk) { return chunk.clean; })) {
    return std::nullopt;
  }
  close_gaps(chunks, terms);
  return terms;
}

}  // namespace qpro::io
