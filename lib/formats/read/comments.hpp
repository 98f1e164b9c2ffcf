// Comments that say what a format has no place for: "sense: min", "offset: 12.5" and the labels.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "formats/read/draft.hpp"

namespace qpro::io {

/// The marks that start a comment in a table, and in a qbsolv file. The marks = and : stand for a
/// line such as "offset = 5", which needs no mark.
inline constexpr std::string_view table_comment_marks = "#%=:";
inline constexpr std::string_view qbsolv_comment_marks = "#%cC";

/// The text after the mark, if the line is a comment.
std::optional<std::string_view> comment_in(std::string_view line, std::string_view marks);

std::optional<Sense> sense_named(std::string_view word);
/// dimod's, Braket's and bqpjson's names for 0/1 variables and spins.
std::optional<Form> form_named(std::string_view word);

/// Takes the text after a comment's mark. Returns whether it stated anything.
bool read_comment(std::string_view comment, std::size_t line, Draft& draft);
/// Takes every comment line of a text.
void read_comments(std::string_view text, std::string_view marks, Draft& draft);

/// Gives the variables the labels that comments state.
void apply_stated_labels(Draft& draft);

}  // namespace qpro::io
