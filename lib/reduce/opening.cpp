#include "reduce/opening.hpp"

#include <algorithm>
#include <utility>

#include "bounds/flow/diffusion.hpp"
#include "bounds/flow/settled.hpp"
#include "model/arithmetic.hpp"

namespace qpro::reducing {
namespace {

/// As the graph would give them.
template <typename Weight>
struct RowSums {
  Weight field = 0;
  Weight strength = 0;
};

template <typename Weight>
std::vector<RowSums<Weight>> row_sums_of(const Problem& problem) {
  std::vector<RowSums<Weight>> sums(problem.variable_count());
  for (Variable v = 0; v < sums.size(); ++v) {
    RowSums<Weight> own = sums[v];
    for (std::uint32_t at = problem.row_start[v], end = problem.row_start[v + 1]; at < end; ++at) {
      prefetch_line(
          &sums[problem.column[std::min<std::size_t>(at + 16, problem.edge_count() - 1)]]);
      const auto weight = static_cast<Weight>(problem.quadratic[at]);
      for (RowSums<Weight>* row : {&own, &sums[problem.column[at]]}) {
        row->field += weight;
        row->strength += absolute(weight);
      }
    }
    own.field = (own.field + 2 * static_cast<Weight>(problem.linear[v])) * sign_of(problem.sense);
    sums[v] = own;
  }
  return sums;
}

template <typename Weight>
bool has_dominant_fields(const Problem& problem, const std::vector<RowSums<Weight>>& sums) {
  std::vector<std::int8_t> side(sums.size());
  Weight twice_surplus = 0;
  for (Variable v = 0; v < sums.size(); ++v) {
    side[v] = sums[v].field > 0 ? 1 : -1;
    twice_surplus += 2 * absolute(sums[v].field) - sums[v].strength;
  }
  for (Variable v = 0; v < sums.size(); ++v) {
    Weight agreement = 0;
    for (std::uint32_t at = problem.row_start[v], end = problem.row_start[v + 1]; at < end; ++at) {
      agreement += side[problem.column[at]] * static_cast<Weight>(problem.quadratic[at]);
    }
    twice_surplus += 2 * agreement * side[v] * sign_of(problem.sense);
  }
  return twice_surplus > 0;
}

template <typename Capacity, typename Weight>
bounds::SymmetricFlow<Capacity> zero_flow_of(const Problem& problem,
                                             std::vector<RowSums<Weight>> sums, Weight widest_row) {
  bounds::SymmetricFlow<Capacity> work{
      .fields = std::vector<Capacity>(sums.size()),
      .edges = RawVector<bounds::FlowEdge<Capacity>>(problem.edge_count()),
      .widest_row = static_cast<Capacity>(widest_row)};
  const int sign = sign_of(problem.sense);
  for (Variable v = 0; v < sums.size(); ++v) {
    work.fields[v] = static_cast<Capacity>(sums[v].field);
    for (std::uint32_t at = problem.row_start[v], end = problem.row_start[v + 1]; at < end; ++at) {
      work.edges[at] = {v, problem.column[at], static_cast<Capacity>(problem.quadratic[at]) * sign,
                        0};
    }
  }
  return work;
}

template <typename Capacity>
std::vector<Substitution> settled_by(bounds::SymmetricFlow<Capacity> work, Meter& meter) {
  diffuse(work, bounds::Aim::signs, meter);
  const std::vector<std::int8_t> sides = settle(std::move(work), meter);
  std::vector<Substitution> fixings;
  fixings.reserve(sides.size() - std::count(sides.begin(), sides.end(), 0));
  for (Variable v = 0; v < sides.size(); ++v) {
    if (sides[v] != 0) fixings.push_back({v, no_variable, sides[v] > 0});
  }
  return fixings;
}

}  // namespace

template <typename Weight>
std::vector<Substitution> find_opening(const Problem& problem, Meter& meter) {
  std::vector<RowSums<Weight>> sums = row_sums_of<Weight>(problem);
  meter.spend(sums.size() + problem.edge_count());
  if (!has_dominant_fields(problem, sums)) return {};
  Weight widest = 0;
  for (const auto& [field, strength] : sums) widest = std::max(widest, absolute(field) + strength);
  if (bounds::is_narrow(widest)) {
    return settled_by(zero_flow_of<std::int32_t>(problem, std::move(sums), widest), meter);
  }
  return settled_by(zero_flow_of<Weight>(problem, std::move(sums), widest), meter);
}

template std::vector<Substitution> find_opening<std::int64_t>(const Problem&, Meter&);
template std::vector<Substitution> find_opening<Integer>(const Problem&, Meter&);

}  // namespace qpro::reducing
