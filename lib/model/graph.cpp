#include "model/graph.hpp"

#include "base/assert.hpp"
#include "model/arithmetic.hpp"

namespace qpro {
namespace {

/// Scanning this many edges is as fast as hashing.
constexpr std::uint32_t short_scan = 16;
/// An index costs about as much to build as this many scans.
constexpr std::uint32_t scans_per_index = 32;

}  // namespace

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
    for (const HalfEdge<Weight>& edge : edges(v)) prefetch_line(&nodes_[edge.neighbor]);
    for (const auto& [other, twin, weight] : edges(v)) {
      prefetch_line(nodes_[other].edges + twin);
      prefetch_line(&edges(other).back());
    }
    for (const HalfEdge<Weight>& edge : edges(v)) {
      prefetch_line(&nodes_[edges(edge.neighbor).back().neighbor]);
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
