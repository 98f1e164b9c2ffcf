#include "verify/core/rows.hpp"

#include "model/edges.hpp"

namespace qpro::checking {

Rows::Rows(const Problem& problem)
    : extents_(problem.variable_count()),
      columns_(2 * problem.edge_count()),
      values_(columns_.size()),
      cleared_(extents_.size()) {
  const std::vector<std::uint32_t> degrees = degrees_of(problem);
  std::vector<std::size_t> next(degrees.size());
  for (Variable v = 0; v < degrees.size(); ++v) {
    if (v > 0) next[v] = next[v - 1] + degrees[v - 1];
    extents_[v] = {next[v], degrees[v], degrees[v], nullptr};
  }
  problem.for_each_edge([&](Variable i, Variable j, Integer value) {
    columns_[next[i]] = j;
    columns_[next[j]] = i;
    values_.set(next[i]++, value);
    values_.set(next[j]++, value);
  });
}

Integer Rows::at(Variable row, Variable column) const {
  const Extent& extent = extents_[row];
  if (const std::size_t place = place_of(extent, column); place != nowhere) {
    return counts(place) ? values_[place] : 0;
  }
  if (!extent.later) return 0;
  const auto entry = extent.later->find(column);
  return entry == extent.later->end() ? 0 : entry->second;
}

void Rows::set(Variable row, Variable column, Integer value) {
  Extent& extent = extents_[row];
  if (const std::size_t place = place_of(extent, column); place != nowhere) {
    extent.nonzeros += (value != 0 ? 1 : 0) - (values_[place] != 0 ? 1 : 0);
    values_.set(place, value);
  } else {
    if (!extent.later) extent.later = std::make_unique<Later>();
    extent.nonzeros -= static_cast<std::uint32_t>(extent.later->erase(column));
    if (value != 0) extent.nonzeros += extent.later->emplace(column, value).second ? 1 : 0;
  }
  if (is_sparse(extent)) compact(extent);
}

std::size_t Rows::place_of(const Extent& extent, Variable column) const {
  if (extent.length == 0) return nowhere;
  // A binary search without branches, which would be guessed wrongly half the time.
  std::size_t place = extent.start;
  for (std::size_t length = extent.length; length > 1; length -= length / 2) {
    place += columns_[place + length / 2] <= column ? length / 2 : 0;
  }
  return columns_[place] == column ? place : nowhere;
}

void Rows::compact(Extent& extent) {
  std::size_t end = extent.start;
  for (std::size_t at = extent.start; at < extent.start + extent.length; ++at) {
    if (!counts(at)) continue;
    columns_[end] = columns_[at];
    values_.set(end++, values_[at]);
  }
  extent.length = static_cast<std::uint32_t>(end - extent.start);
}

}  // namespace qpro::checking
