#pragma once

#include <algorithm>
#include <vector>

#include "qpro/problem.hpp"

namespace qpro {

/// Turns the edges (rows[k], column[k], quadratic[k]), in any order but each with row < column,
/// into the problem's sorted rows. Repeats add up and zeros go.
void arrange_edges(Problem& problem, std::vector<Variable> rows);

std::vector<std::uint32_t> degrees_of(const Problem& problem);

/// The first row that starts at this edge or later.
inline Variable first_row_from(const Problem& problem, std::uint64_t edge) {
  const std::vector<std::uint32_t>& starts = problem.row_start;
  return static_cast<Variable>(std::lower_bound(starts.begin(), starts.end(), edge) -
                               starts.begin());
}

/// Calls `visit(row, begin, end)` for each row's part of the edges from `first` to before `last`.
template <typename Visit>
void for_each_row_within(const Problem& problem, std::size_t first, std::size_t last,
                         const Visit& visit) {
  const std::vector<std::uint32_t>& starts = problem.row_start;
  auto row = static_cast<Variable>(std::upper_bound(starts.begin(), starts.end(), first) -
                                   starts.begin() - 1);
  for (auto begin = static_cast<std::uint32_t>(first); begin < last; ++row) {
    const std::uint32_t end = std::min(starts[row + 1], static_cast<std::uint32_t>(last));
    visit(row, begin, end);
    begin = end;
  }
}

}  // namespace qpro
