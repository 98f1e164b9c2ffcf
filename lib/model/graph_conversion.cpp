// From a problem's rows to the graph, and back.
#include <numeric>

#include "base/assert.hpp"
#include "base/lists.hpp"
#include "model/arithmetic.hpp"
#include "model/edges.hpp"
#include "model/graph.hpp"
#include "qpro/error.hpp"

namespace qpro {
namespace {

/// The same variables, of which the fixed ones have no terms left.
template <typename Weight>
Problem with_fixings(const Problem& problem, const std::vector<Substitution>& fixings) {
  constexpr std::uint8_t one = 1;
  constexpr std::uint8_t open = 2;
  std::vector<std::uint8_t> state(problem.variable_count(), open);
  for (const Substitution& fixing : fixings) state[fixing.variable] = fixing.flipped ? one : 0;

  Problem rest;
  rest.offset = problem.offset;
  rest.linear.resize(state.size());
  rest.row_start.reserve(state.size() + 1);
  std::vector<Weight> from_lower(state.size());
  std::vector<std::uint32_t> open_entries;
  for (Variable v = 0; v < state.size(); ++v) {
    const std::uint32_t begin = problem.row_start[v];
    const std::uint32_t end = state[v] == 0 ? begin : problem.row_start[v + 1];
    if (open_entries.size() <= end - begin) open_entries.resize(end - begin + 1);
    // The neighbours' states are as good as random, so nothing branches on them.
    auto linear = static_cast<Weight>(problem.linear[v]) + from_lower[v];
    std::uint32_t* next = open_entries.data();
    for (std::uint32_t at = begin; at < end; ++at) {
      const std::uint8_t other = state[problem.column[at]];
      linear += static_cast<Weight>(problem.quadratic[at]) * (other & one);
      *next = at;
      next += other / open;
    }
    for (const std::uint32_t at : std::span(open_entries.data(), next)) {
      if (state[v] == one) {
        from_lower[problem.column[at]] += static_cast<Weight>(problem.quadratic[at]);
      } else {
        rest.column.push_back(problem.column[at]);
        rest.quadratic.push_back(problem.quadratic[at]);
      }
    }
    if (state[v] == one) rest.offset += linear;
    if (state[v] == open) rest.linear.set(v, linear);
    rest.row_start.push_back(static_cast<std::uint32_t>(rest.column.size()));
  }
  return rest;
}

}  // namespace

template <typename Weight>
Graph<Weight>::Graph(const Problem& problem, const std::vector<Substitution>& fixed,
                     unsigned threads)
    : variable_count_(problem.variable_count() - static_cast<Variable>(fixed.size())),
      threads_(threads) {
  if (fixed.empty()) {
    connect(problem, sign_of(problem.sense));
  } else {
    connect(with_fixings<Weight>(problem, fixed), sign_of(problem.sense));
  }
  for (const Substitution& fixing : fixed) nodes_[fixing.variable].removed = true;
}

template <typename Weight>
void Graph<Weight>::connect(const Problem& problem, int sign) {
  if (problem.edge_count() > INT32_MAX) throw TooLarge("a problem may have at most 2^31 edges");
  nodes_.resize(problem.variable_count());
  offset_ = static_cast<Weight>(problem.offset) * sign;
  edge_count_ = problem.edge_count();
  const Variable* const columns = problem.column.data();
  const auto count = [&](std::size_t first, std::size_t last, std::uint32_t* degrees) {
    for (std::size_t at = first; at < last; ++at) ++degrees[columns[at]];
    const auto count_row = [degrees](Variable i, std::uint32_t begin, std::uint32_t end) {
      degrees[i] += end - begin;
    };
    for_each_row_within(problem, first, last, count_row);
  };
  ListPlaces places(size(), edge_count_, threads_, count);

  HalfEdge<Weight>* const all = allocate(2 * edge_count_);
  const std::uint32_t* const starts = places.starts().data();
  const auto place = [&](std::size_t first, std::size_t last, std::uint32_t* next) {
    const auto place_row = [&](Variable i, std::uint32_t begin, std::uint32_t end) {
      const std::uint32_t start = starts[i];
      std::uint32_t here = next[i];
      for (std::size_t at = begin; at < end; ++at) {
        const Variable later = columns[std::min(at + 32, last - 1)];
        prefetch_line(next + later);
        prefetch_line(starts + later);
        prefetch_line(all + next[columns[std::min(at + 16, last - 1)]]);
        const Variable j = columns[at];
        const Weight weight = static_cast<Weight>(problem.quadratic[at]) * sign;
        const std::uint32_t there = next[j]++;
        all[here] = {j, there - starts[j], weight};
        all[there] = {i, here++ - start, weight};
      }
    };
    for_each_row_within(problem, first, last, place_row);
  };
  const std::vector<std::uint32_t> bounds = std::move(places).fill(place);
  for (Variable v = 0; v < size(); ++v) {
    Node& node = nodes_[v];
    node.linear = static_cast<Weight>(problem.linear[v]) * sign;
    node.degree = node.capacity = bounds[v + 1] - bounds[v];
    node.edges = all + bounds[v];
  }
  std::vector<Weight> heaviest(threads_for(edge_count_, threads_));
  share_out(size(), heaviest.size(), [&](std::size_t begin, std::size_t end, std::size_t share) {
    heaviest[share] = add_up_rows(begin, end);
  });
  heaviest_ = *std::max_element(heaviest.begin(), heaviest.end());
}

template <typename Weight>
Weight Graph<Weight>::add_up_rows(std::size_t begin, std::size_t end) {
  Weight heaviest = 0;
  for (Node& node : std::span(nodes_).subspan(begin, end - begin)) {
    Weight sum = 0;
    Weight worst = 0;
    for (const HalfEdge<Weight>& edge : std::span(node.edges, node.degree)) {
      sum += edge.weight;
      worst += negative_part(edge.weight);
      heaviest = std::max(heaviest, absolute(edge.weight));
    }
    node.best = sum - worst;
    node.worst = worst;
  }
  return heaviest;
}

template <typename Weight>
Problem Graph<Weight>::extract(const std::vector<Variable>& variables, Sense sense) {
  QPRO_ASSERT(std::is_sorted(variables.begin(), variables.end()));
  std::vector<Variable>& position = slots();
  Problem part;
  part.sense = sense;
  part.linear.resize(variables.size());
  part.row_start.resize(variables.size() + 1);
  std::size_t ends = 0;
  for (Variable i = 0; i < variables.size(); ++i) {
    position[variables[i]] = i;
    part.linear.set(i, linear(variables[i]) * sign_of(sense));
    ends += degree(variables[i]);
  }
  // A number past 64 bits makes its array grow, so threads could not share that.
  const std::size_t shares = sizeof(Weight) > 8 ? 1 : threads_for(ends / 2, threads_);
  const auto measure_rows = [&](std::size_t begin, std::size_t end, std::size_t /*share*/) {
    for (std::size_t i = begin; i < end; ++i) {
      const Variable v = variables[i];
      std::uint32_t later = 0;
      for (const HalfEdge<Weight>& edge : edges(v)) later += edge.neighbor > v ? 1 : 0;
      part.row_start[i + 1] = later;
    }
  };
  share_out(variables.size(), shares, measure_rows);
  std::partial_sum(part.row_start.begin(), part.row_start.end(), part.row_start.begin());
  part.column.resize(part.row_start.back());
  part.quadratic.resize(part.row_start.back());
  const auto fill_rows = [&](std::size_t first, std::size_t last, std::size_t /*share*/) {
    extract_rows(variables, first_row_from(part, first), first_row_from(part, last), part);
  };
  share_out(part.edge_count(), shares, fill_rows);
  for (const Variable v : variables) position[v] = no_variable;
  return part;
}

template <typename Weight>
void Graph<Weight>::extract_rows(const std::vector<Variable>& variables, std::size_t begin,
                                 std::size_t end, Problem& part) const {
  const int sign = sign_of(part.sense);
  std::vector<std::uint64_t> later;  // Each holds a neighbour, and below that its edge's place.
  for (std::size_t i = begin; i < end; ++i) {
    const Variable v = variables[i];
    const auto row = edges(v);
    if (later.size() < row.size()) later.resize(row.size());
    auto last = later.begin();
    for (std::uint32_t at = 0; at < row.size(); ++at) {
      prefetch_line(&slots_[row[at].neighbor]);
      *last = std::uint64_t{row[at].neighbor} << 32 | at;
      last += row[at].neighbor > v ? 1 : 0;
    }
    if (!std::is_sorted(later.begin(), last)) std::sort(later.begin(), last);
    std::uint32_t place = part.row_start[i];
    for (auto key = later.begin(); key != last; ++key, ++place) {
      const HalfEdge<Weight>& edge = row[static_cast<std::uint32_t>(*key)];
      QPRO_ASSERT(slots_[edge.neighbor] != no_variable);
      part.column[place] = slots_[edge.neighbor];
      part.quadratic.set(place, edge.weight * sign);
    }
  }
}

template Graph<std::int64_t>::Graph(const Problem&, const std::vector<Substitution>&, unsigned);
template Problem Graph<std::int64_t>::extract(const std::vector<Variable>&, Sense);
template Graph<Integer>::Graph(const Problem&, const std::vector<Substitution>&, unsigned);
template Problem Graph<Integer>::extract(const std::vector<Variable>&, Sense);

}  // namespace qpro
