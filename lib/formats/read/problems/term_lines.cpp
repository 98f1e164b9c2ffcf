// One bracketed term on each line: "(0, 1) -4" as a loop or SciPy prints it, "((0, 1), -4)", and
// networkx's "0 1 {'weight': 3}".
#include <vector>

#include "base/strings.hpp"
#include "formats/read/comments.hpp"
#include "formats/read/problems/formats.hpp"
#include "formats/read/problems/keys.hpp"
#include "formats/read/problems/literal_terms.hpp"

namespace qpro::io {
namespace {

/// The line's key and value, or its two variables and their attributes. Nothing for other lines.
std::vector<Literal> term_on(std::string_view line, std::string_view text) {
  std::vector<Literal> parts;
  // networkx writes its nodes bare, though they may hold brackets or colons.
  std::string_view rest = line;
  const std::string_view first = take_word(rest);
  const std::string_view second = take_word(rest);
  if (trim(rest).starts_with('{') && !contains("([{'\"", line[0])) {
    parts = {Literal(text, first), Literal(text, second)};
    line = rest;
  }
  try {
    for (Items items(text, line); parts.size() < 4 && items.next();) {
      if (items.key()) parts.push_back(*items.key());
      parts.push_back(items.value());
    }
    const bool enclosed = parts.size() == 1 && parts[0].kind() == Literal::Kind::tuple;
    if (enclosed) parts = parts[0].list(4);
    if (parts.size() < 2 || parts.size() > 3) return {};
    const bool attributes = parts.back().kind() == Literal::Kind::dict;
    if (!attributes && !is_meant_as_number(parts.back().text())) return {};
    if (parts.size() == 3 ? enclosed || attributes : factors_of(parts[0]).has_value()) return parts;
  } catch (const Error&) {  // NOLINT(bugprone-empty-catch): the caller says what it expected.
  }
  return {};
}

bool is_skipped(std::string_view line) {
  return trim(line).empty() || comment_in(line, table_comment_marks);
}

/// A header without digits, or one of the lines that SciPy prints above a sparse matrix.
bool heads_terms(std::string_view line) {
  return line.find_first_of("0123456789") == std::string_view::npos || contains(line, " sparse ") ||
         contains(line, " stored elements ");
}

}  // namespace

bool has_term_lines(std::string_view text) {
  std::size_t headings = 0;
  for (Lines lines(text); headings < 4 && lines.next();) {
    const std::string_view line = trim(lines.text());
    if (is_skipped(line)) continue;
    // A quoted "1,5" is a cell of a table.
    const bool bracketed = line.find_first_of("([{") != std::string_view::npos;
    if (bracketed && !term_on(line.substr(0, 1000), text).empty()) return true;
    if (!heads_terms(line)) return false;
    ++headings;
  }
  return false;
}

void read_term_lines(std::string_view text, Draft& draft) {
  read_comments(text, table_comment_marks, draft);
  draft.take_chosen_form();
  TermReader reader(draft);
  bool started = false;
  for (Lines lines(text); lines.next();) {
    const std::string_view line = trim(lines.text());
    if (is_skipped(line)) continue;
    if (const std::vector<Literal> parts = term_on(line, text); !parts.empty()) {
      reader.read_term(parts);
      started = true;
    } else if (!started) {
      draft.note(lines.number(), excerpt(line) + " was skipped as a title");
    } else if (line.starts_with(':')) {
      throw Error(lines.number(),
                  "the matrix was printed with entries left out; save it with "
                  "scipy.sparse.save_npz instead");
    } else {
      throw Error(lines.number(), excerpt(line) +
                                      " is not a term like those above it, such as \"(0, 1) "
                                      "2.5\"; correct it, or start it with # if it is a remark");
    }
  }
  std::move(reader).finish();
  if (draft.format.empty()) draft.format = draft.form == Form::spin ? "ising" : "triples";
}

}  // namespace qpro::io
