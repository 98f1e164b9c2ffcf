#include <algorithm>
#include <numeric>
#include <utility>

#include "model/edges.hpp"
#include "qpro/error.hpp"
#include "qpro/problem.hpp"

namespace qpro {
namespace {

/// Moves each entry into the range of its row, by counting.
void group_by_row(Problem& problem, const std::vector<Variable>& rows) {
  problem.row_start.assign(std::size_t{problem.variable_count()} + 1, 0);
  for (const Variable row : rows) ++problem.row_start[row + 1];
  std::partial_sum(problem.row_start.begin(), problem.row_start.end(), problem.row_start.begin());
  if (std::is_sorted(rows.begin(), rows.end())) return;

  std::vector<std::uint32_t> next = problem.row_start;
  std::vector<Variable> column(rows.size());
  IntegerArray quadratic(rows.size());
  for (std::size_t entry = 0; entry < rows.size(); ++entry) {
    const std::uint32_t at = next[rows[entry]]++;
    column[at] = problem.column[entry];
    quadratic.set(at, problem.quadratic[entry]);
  }
  problem.column = std::move(column);
  problem.quadratic = std::move(quadratic);
}

void sort_row(Problem& problem, std::uint32_t begin, std::uint32_t end) {
  if (std::is_sorted(problem.column.begin() + begin, problem.column.begin() + end)) return;
  std::vector<std::pair<Variable, Integer>> row;
  row.reserve(end - begin);
  for (std::uint32_t at = begin; at < end; ++at) {
    row.emplace_back(problem.column[at], problem.quadratic[at]);
  }
  std::sort(row.begin(), row.end());
  for (std::uint32_t at = begin; at < end; ++at) {
    problem.column[at] = row[at - begin].first;
    problem.quadratic.set(at, row[at - begin].second);
  }
}

/// Sorts each row, adds up its repeats and drops its zeros.
void merge_repeats(Problem& problem) {
  std::uint32_t size = 0;
  for (Variable row = 0; row < problem.variable_count(); ++row) {
    std::uint32_t at = std::exchange(problem.row_start[row], size);
    const std::uint32_t end = problem.row_start[row + 1];
    sort_row(problem, at, end);
    while (at < end) {
      const Variable column = problem.column[at];
      Integer sum = 0;
      for (; at < end && problem.column[at] == column; ++at) sum += problem.quadratic[at];
      if (sum == 0) continue;
      problem.column[size] = column;
      problem.quadratic.set(size++, sum);
    }
  }
  problem.row_start.back() = size;
  problem.column.resize(size);
  problem.quadratic.resize(size);
}

/// Sets the rows' starts if the entries are in order, with no repeat and no zero.
bool accept_as_arranged(Problem& problem, const std::vector<Variable>& rows) {
  problem.row_start.assign(std::size_t{problem.variable_count()} + 1, 0);
  std::uint64_t last = 0;
  for (std::uint32_t at = 0; at < rows.size(); ++at) {
    const std::uint64_t place = std::uint64_t{rows[at]} << 32 | problem.column[at];
    if (std::exchange(last, place) >= place || problem.quadratic[at] == 0) return false;
    problem.row_start[rows[at] + 1] = at + 1;
  }
  for (Variable row = 0; row < problem.variable_count(); ++row) {
    problem.row_start[row + 1] = std::max(problem.row_start[row + 1], problem.row_start[row]);
  }
  return true;
}

}  // namespace

void arrange_edges(Problem& problem, std::vector<Variable> rows) {
  if (accept_as_arranged(problem, rows)) return;
  group_by_row(problem, rows);
  rows = std::vector<Variable>();
  merge_repeats(problem);
}

ProblemBuilder::ProblemBuilder(Variable variable_count, Sense sense, int decimals) {
  problem_.sense = sense;
  problem_.decimals = decimals;
  problem_.linear.resize(variable_count);
}

void ProblemBuilder::add(Variable i, Variable j, Integer value) {
  if (std::max(i, j) >= problem_.variable_count()) {
    throw Error("variable " + std::to_string(std::max(i, j)) + " is not among the problem's " +
                std::to_string(problem_.variable_count()) + ", which count from 0");
  }
  if (i == j) {
    problem_.linear.set(i, problem_.linear[i] + value);
    return;
  }
  rows_.push_back(std::min(i, j));
  problem_.column.push_back(std::max(i, j));
  problem_.quadratic.push_back(value);
}

Problem ProblemBuilder::build() && {
  arrange_edges(problem_, std::move(rows_));
  return std::move(problem_);
}

}  // namespace qpro
