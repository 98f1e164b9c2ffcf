#include "formats/arrays/whole.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "base/integers.hpp"
#include "base/lists.hpp"
#include "base/vectorized.hpp"

namespace qpro::io {
namespace {

/// Below this a double is its own shortest decimal, and no sum of terms can need rounding.
constexpr std::int64_t whole_limit = std::int64_t{1} << 53;

bool is_small_whole(std::int64_t value) { return -whole_limit < value && value < whole_limit; }
bool is_small_whole(double value) {
  const double size = std::abs(value);
  return all_hold(size < whole_limit, std::trunc(size) == size);
}

/// Returns `use(span)`, or false unless the numbers are all small and whole.
template <typename Use>
bool with_whole(const Numbers& numbers, const Use& use) {
  const auto checked = [&use](const auto* span) {
    if (span == nullptr) return false;
    std::size_t fit = 0;
    vectorized([&fit, values = *span] {
      std::size_t count = 0;
      for (const auto value : values) count += is_small_whole(value) ? 1 : 0;
      fit = count;
    });
    return fit == span->size() && use(*span);
  };
  return checked(std::get_if<std::span<const double>>(&numbers)) ||
         checked(std::get_if<std::span<const std::int64_t>>(&numbers));
}

/// Sorts the entries into rows by counting. Returns whether each row's columns then ascend.
template <typename Value>
bool place_entries(const Arrays& arrays, std::span<const Value> values, Problem& problem) {
  const Variable* const rows = arrays.rows.data();
  const Variable* const columns = arrays.columns.data();
  const auto is_edge = [=](std::size_t k) { return rows[k] != columns[k] && values[k] != 0; };
  const auto count = [=](std::size_t begin, std::size_t end, std::uint32_t* lengths) {
    for (std::size_t k = begin; k < end; ++k) {
      if (is_edge(k)) ++lengths[std::min(rows[k], columns[k])];
    }
  };
  ListPlaces places(arrays.variable_count, values.size(), arrays.threads, count);
  problem.column.resize(places.starts().back());
  problem.quadratic.resize(places.starts().back());

  // Numbers of 64 bits never make the array grow, so threads can share it.
  const std::int64_t factor = arrays.symmetric ? 2 : 1;
  problem.row_start =
      std::move(places).fill([&](std::size_t begin, std::size_t end, std::uint32_t* next) {
        for (std::size_t k = begin; k < end; ++k) {
          if (!is_edge(k)) continue;
          const std::uint32_t at = next[std::min(rows[k], columns[k])]++;
          problem.column[at] = std::max(rows[k], columns[k]);
          problem.quadratic.set(at, factor * static_cast<std::int64_t>(values[k]));
        }
      });
  for (std::size_t k = 0; problem.edge_count() < values.size() && k < values.size(); ++k) {
    if (rows[k] != columns[k]) continue;
    problem.linear.set(rows[k], problem.linear[rows[k]] + static_cast<std::int64_t>(values[k]));
  }
  const std::vector<std::uint32_t>& starts = problem.row_start;
  for (Variable i = 0; i < arrays.variable_count; ++i) {
    const auto end = problem.column.begin() + starts[i + 1];
    if (std::adjacent_find(problem.column.begin() + starts[i], end, std::greater_equal{}) != end) {
      return false;
    }
  }
  return true;
}

/// Puts 2x - 1 in the place of each spin.
void substitute_spins(Problem& problem) {
  std::vector<Integer> linear(problem.variable_count());
  for (Variable i = 0; i < linear.size(); ++i) {
    problem.offset -= problem.linear[i];
    linear[i] += 2 * problem.linear[i];
    for (std::uint32_t at = problem.row_start[i]; at < problem.row_start[i + 1]; ++at) {
      const Integer coupling = problem.quadratic[at];
      problem.offset += coupling;
      linear[i] -= 2 * coupling;
      linear[problem.column[at]] -= 2 * coupling;
      problem.quadratic.set(at, 4 * coupling);
    }
    problem.linear.set(i, linear[i]);
  }
}

}  // namespace

bool assemble_whole(const Arrays& arrays, Problem& problem) {
  Problem whole;
  whole.linear.resize(arrays.variable_count);
  const auto add_constants = [&whole](auto constants) {
    for (const auto value : constants) whole.offset += static_cast<std::int64_t>(value);
    return true;
  };
  const auto set_linear = [&whole](auto linear) {
    for (Variable i = 0; i < linear.size(); ++i) {
      whole.linear.set(i, static_cast<std::int64_t>(linear[i]));
    }
    return true;
  };
  const auto place = [&](auto values) { return place_entries(arrays, values, whole); };
  if (!with_whole(arrays.constants, add_constants) || !with_whole(arrays.linear, set_linear) ||
      !with_whole(arrays.values, place)) {
    return false;
  }
  if (arrays.domain == Domain::spin) substitute_spins(whole);
  problem = std::move(whole);
  return true;
}

}  // namespace qpro::io
