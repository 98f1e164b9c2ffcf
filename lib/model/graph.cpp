#include "model/graph.hpp"

#include <numeric>

#include "base/assert.hpp"
#include "base/lists.hpp"
#include "model/arithmetic.hpp"
#include "model/edges.hpp"
#include "qpro/error.hpp"

namespace qpro {
namespace {

/// Scanning this many edges is as fast as hashing.
constexpr std::uint32_t short_scan = 16;
/// An index costs about as much to build as this many scans.
constexpr std::uint32_t scans_per_index = 32;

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
    for_each_row_within(
        problem, first, last,
        [&](Variable i, std::uint32_t begin, std::uint32_t end) { degrees[i] += end - begin; });
  };
  ListPlaces places(size(), edge_count_, threads_, count);

  HalfEdge<Weight>* const all = allocate(2 * edge_count_);
  const std::uint32_t* const starts = places.starts().data();
  const auto place = [&](std::size_t first, std::size_t last, std::uint32_t* next) {
    for_each_row_within(problem, first, last,
                        [&](Variable i, std::uint32_t begin, std::uint32_t end) {
                          const std::uint32_t start = starts[i];
                          std::uint32_t here = next[i];
                          for (std::size_t at = begin; at < end; ++at) {
                            const Variable later = columns[std::min(at + 32, last - 1)];
                            ask_for(next + later);
                            ask_for(starts + later);
                            ask_for(all + next[columns[std::min(at + 16, last - 1)]]);
                            const Variable j = columns[at];
                            const Weight weight = static_cast<Weight>(problem.quadratic[at]) * sign;
                            const std::uint32_t there = next[j]++;
                            all[here] = {j, there - starts[j], weight};
                            all[there] = {i, here++ - start, weight};
                          }
                        });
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
std::vector<Variable> Graph<Weight>::variables() const {
  std::vector<Variable> left;
  left.reserve(variable_count_);
  for (Variable v = 0; v < size(); ++v) {
    if (has(v)) left.push_back(v);
  }
  return left;
}

template <typename Weight>
Weight Graph<Weight>::weight(Variable a, Variable b) {
  const HalfEdge<Weight>* edge = find(a, b);
  return edge == nullptr ? 0 : edge->weight;
}

template <typename Weight>
void Graph<Weight>::add_linear(Variable v, Weight value) {
  QPRO_ASSERT(has(v));
  nodes_[v].linear += value;
  mark_changed(v);
}

template <typename Weight>
void Graph<Weight>::add_edge(Variable a, Variable b, Weight value) {
  QPRO_ASSERT(a != b && has(a) && has(b));
  if (value == 0) return;
  HalfEdge<Weight>* edge = find(a, b);
  const Weight before = edge == nullptr ? 0 : edge->weight;
  heaviest_ = std::max(heaviest_, absolute(before + value));
  reweigh(a, before, before + value);
  reweigh(b, before, before + value);
  if (edge == nullptr) {
    append(a, {b, degree(b), value});
    append(b, {a, degree(a) - 1, value});
    ++edge_count_;
  } else if (before + value == 0) {
    const std::uint32_t at_a = twin_of(edge)->twin;
    erase(b, edge->twin);
    erase(a, at_a);
    --edge_count_;
  } else {
    edge->weight = twin_of(edge)->weight = before + value;
  }
}

template <typename Weight>
void Graph<Weight>::remove(Variable v) {
  QPRO_ASSERT(has(v));
  // Each erasure follows a chain of addresses. Asking for all of them first overlaps the waits.
  if (size() > cached_variables) {
    for (const HalfEdge<Weight>& edge : edges(v)) ask_for(&nodes_[edge.neighbor]);
    for (const auto& [other, twin, weight] : edges(v)) {
      ask_for(nodes_[other].edges + twin);
      ask_for(&edges(other).back());
    }
    for (const HalfEdge<Weight>& edge : edges(v)) {
      ask_for(&nodes_[edges(edge.neighbor).back().neighbor]);
    }
  }
  for (const HalfEdge<Weight>& edge : edges(v)) {
    reweigh(edge.neighbor, edge.weight, 0);
    erase(edge.neighbor, edge.twin);
  }
  edge_count_ -= degree(v);
  --variable_count_;
  if (nodes_[v].indexed) indexes_.erase(v);
  nodes_[v] = {.removed = true};
}

template <typename Weight>
void Graph<Weight>::substitute(const Substitution& substitution) {
  const auto [v, source, flipped] = substitution;
  QPRO_ASSERT(substitution.is_fixing() || (source != v && has(source)));
  // Removal leaves these edges where they are, and makes room in the neighbours' lists.
  const std::span<const HalfEdge<Weight>> row = edges(v);
  const Weight own = linear(v);
  remove(v);

  // x_v is 1 if flipped, plus `slope` times the source if there is one.
  if (flipped) {
    offset_ += own;
    for (const HalfEdge<Weight>& edge : row) add_linear(edge.neighbor, edge.weight);
  }
  if (substitution.is_fixing()) return;
  const int slope = flipped ? -1 : 1;
  add_linear(source, slope * own);
  for (const HalfEdge<Weight>& edge : row) {
    if (edge.neighbor == source) {
      add_linear(source, slope * edge.weight);
    } else {
      add_edge(source, edge.neighbor, slope * edge.weight);
    }
  }
}

template <typename Weight>
void Graph<Weight>::fix_all(const std::vector<Substitution>& fixings) {
  std::vector<Variable>& value = slots();
  for (const Substitution& fixing : fixings) value[fixing.variable] = fixing.flipped ? 1 : 0;
  std::size_t inner_ends = 0;
  Weight twice_inner = 0;
  for (const auto& [v, source, is_one] : fixings) {
    QPRO_ASSERT(has(v) && source == no_variable);
    if (is_one) offset_ += linear(v);
    for (const auto& [other, twin, weight] : edges(v)) {
      if (value[other] != no_variable) {
        ++inner_ends;
        twice_inner += weight * (value[other] & value[v]);
        continue;
      }
      if (is_one) nodes_[other].linear += weight;
      reweigh(other, weight, 0);
      erase(other, twin);
      --edge_count_;
    }
    if (nodes_[v].indexed) indexes_.erase(v);
    nodes_[v] = {.removed = true};
  }
  QPRO_ASSERT(inner_ends % 2 == 0 && twice_inner % 2 == 0);
  offset_ += twice_inner / 2;
  edge_count_ -= inner_ends / 2;
  variable_count_ -= static_cast<Variable>(fixings.size());
  for (const Substitution& fixing : fixings) value[fixing.variable] = no_variable;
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
  share_out(variables.size(), shares,
            [&](std::size_t begin, std::size_t end, std::size_t /*share*/) {
              for (std::size_t i = begin; i < end; ++i) {
                const Variable v = variables[i];
                std::uint32_t later = 0;
                for (const HalfEdge<Weight>& edge : edges(v)) later += edge.neighbor > v ? 1 : 0;
                part.row_start[i + 1] = later;
              }
            });
  std::partial_sum(part.row_start.begin(), part.row_start.end(), part.row_start.begin());
  part.column.resize(part.row_start.back());
  part.quadratic.resize(part.row_start.back());
  const auto row_at = [&part](std::size_t edge) {
    return std::lower_bound(part.row_start.begin(), part.row_start.end(), edge) -
           part.row_start.begin();
  };
  share_out(part.edge_count(), shares,
            [&](std::size_t first, std::size_t last, std::size_t /*share*/) {
              extract_rows(variables, row_at(first), row_at(last), part);
            });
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
      ask_for(&slots_[row[at].neighbor]);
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

template <typename Weight>
std::vector<Variable>& Graph<Weight>::slots() {
  if (slots_.empty()) slots_.assign(size(), no_variable);
  return slots_;
}

template <typename Weight>
HalfEdge<Weight>* Graph<Weight>::allocate(std::size_t count) {
  return blocks_.emplace_back(count).data();
}

template <typename Weight>
void Graph<Weight>::mark_changed(Variable v) {
  if (nodes_[v].changed) return;
  nodes_[v].changed = true;
  changed_.push_back(v);
}

template <typename Weight>
void Graph<Weight>::reweigh(Variable v, Weight from, Weight to) {
  nodes_[v].best += std::max<Weight>(to, 0) - std::max<Weight>(from, 0);
  nodes_[v].worst += std::min<Weight>(to, 0) - std::min<Weight>(from, 0);
  QPRO_ASSERT(nodes_[v].best >= 0 && nodes_[v].worst <= 0);
  mark_changed(v);
}

/// The edge to `b` among those of `a`. Scans pay for an index, so no pair of hubs is slow for long.
template <typename Weight>
HalfEdge<Weight>* Graph<Weight>::find(Variable a, Variable b) {
  const std::uint32_t length = std::min(degree(a), degree(b));
  if (length > short_scan) {
    Node& node = nodes_[a];
    if (node.indexed) return find_in_index(a, b);
    if (nodes_[b].indexed) return twin_of(find_in_index(b, a));
    node.scanned += length;
    if (node.scanned / scans_per_index > node.degree) {
      node.indexed = true;
      auto& index = indexes_[a];
      for (std::uint32_t at = 0; at < node.degree; ++at) index[node.edges[at].neighbor] = at;
    }
  }
  const auto scan = [&](Variable from, Variable to) -> HalfEdge<Weight>* {
    for (HalfEdge<Weight>& edge : std::span(nodes_[from].edges, length)) {
      if (edge.neighbor == to) return &edge;
    }
    return nullptr;
  };
  return length == degree(a) ? scan(a, b) : twin_of(scan(b, a));
}

template <typename Weight>
HalfEdge<Weight>* Graph<Weight>::find_in_index(Variable a, Variable b) {
  const auto& index = indexes_[a];
  const auto entry = index.find(b);
  if (entry == index.end() || entry->second >= degree(a)) return nullptr;
  HalfEdge<Weight>* edge = &nodes_[a].edges[entry->second];
  return edge->neighbor == b ? edge : nullptr;
}

template <typename Weight>
HalfEdge<Weight>* Graph<Weight>::twin_of(const HalfEdge<Weight>* edge) {
  return edge == nullptr ? nullptr : &nodes_[edge->neighbor].edges[edge->twin];
}

template <typename Weight>
void Graph<Weight>::append(Variable v, const HalfEdge<Weight>& edge) {
  Node& node = nodes_[v];
  if (node.degree == node.capacity) {
    node.capacity += node.capacity / 2 + 2;
    HalfEdge<Weight>* larger = allocate(node.capacity);
    std::copy_n(node.edges, node.degree, larger);
    node.edges = larger;
  }
  if (node.indexed) indexes_[v][edge.neighbor] = node.degree;
  node.edges[node.degree++] = edge;
}

template <typename Weight>
void Graph<Weight>::erase(Variable v, std::uint32_t position) {
  Node& node = nodes_[v];
  QPRO_ASSERT(position < node.degree);
  if (position == --node.degree) return;
  const HalfEdge<Weight>& moved = node.edges[position] = node.edges[node.degree];
  twin_of(&moved)->twin = position;
  if (node.indexed) indexes_[v][moved.neighbor] = position;
}

template class Graph<std::int64_t>;
template class Graph<Integer>;

}  // namespace qpro
