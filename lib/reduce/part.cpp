#include "reduce/part.hpp"

#include <algorithm>
#include <utility>

#include "solve/tabu.hpp"

namespace qpro::reducing {
namespace {

template <typename Weight>
Weight common_divisor(const Graph<Weight>& graph) {
  Weight divisor = 0;
  const auto include = [&divisor](Weight value) {
    while (value != 0 && divisor != 1) divisor = std::exchange(value, divisor % value);
    divisor = absolute(divisor);
  };
  for (Variable v = 0; v < graph.size(); ++v) {
    include(graph.linear(v));
    for (const Edge<Weight>& edge : graph.edges(v)) include(edge.weight);
  }
  return std::max<Weight>(divisor, 1);
}

template <typename Weight>
Weight gain_of_flip(const Graph<Weight>& graph, const Assignment& values, Variable v) {
  Weight gain = graph.linear(v);
  for (const Edge<Weight>& edge : graph.edges(v)) gain += values[edge.neighbor] * edge.weight;
  return values[v] == 0 ? gain : -gain;
}

/// Flips the region if that loses nothing, and returns what it gained.
template <typename Weight>
Weight flip_unless_worse(const Graph<Weight>& graph, const std::vector<Variable>& region,
                         Assignment& values) {
  Weight gain = 0;
  for (const Variable v : region) {
    gain += gain_of_flip(graph, values, v);
    values[v] ^= 1U;
  }
  if (gain >= 0) return gain;
  for (const Variable v : region) values[v] ^= 1U;
  return 0;
}

}  // namespace

template <typename Weight>
Part<Weight>::Part(Workspace<Weight>& space, const std::vector<Variable>& component,
                   std::uint64_t limit)
    : problem(space.graph.extract(component, Sense::maximize)),
      graph(problem),
      granule(common_divisor(graph)) {
  const std::uint64_t size = component.size() + 2 * problem.edge_count();
  const std::uint64_t left = limit - std::min(limit, space.meter.spent());
  const std::uint64_t work = std::min({size * size, 500 * size, left / 32});
  known = good_assignment(problem, work, space.steps.size());
  known_value = static_cast<Weight>(evaluate(problem, known));
  space.meter.spend(work + 16 * size);
}

template <typename Weight>
void Part<Weight>::improve_under(const std::vector<Substitution>& ties, Meter& meter) {
  Graph<Weight> tied(problem);
  for (const Substitution& tie : ties) tied.substitute(tie);
  const std::vector<Variable> free = tied.variables();
  const std::uint64_t work = 100 * (free.size() + 2 * tied.edge_count());
  const Assignment found =
      good_assignment(tied.extract(free, Sense::maximize), work, meter.spent());

  Assignment values(graph.size());
  for (std::size_t at = 0; at < free.size(); ++at) values[free[at]] = found[at];
  for (const auto& [v, source, flipped] : ties) {
    values[v] = (source != no_variable && values[source] != 0) != flipped ? 1 : 0;
  }
  absorb(values);
  meter.spend(work + 32 * (graph.size() + graph.edge_count()));
}

/// Takes over each connected region in which `other`, or its complement, is no worse. This is the
/// partition crossover of Tinos, Whitley and Chicano (2015).
template <typename Weight>
void Part<Weight>::absorb(const Assignment& other) {
  Assignment differs(graph.size());
  for (Variable v = 0; v < graph.size(); ++v) differs[v] = other[v] ^ known[v];

  std::vector<bool> seen(graph.size());
  std::vector<Variable> region;
  for (Variable start = 0; start < graph.size(); ++start) {
    if (seen[start]) continue;
    seen[start] = true;
    region.assign(1, start);
    for (std::size_t next = 0; next < region.size(); ++next) {
      for (const Edge<Weight>& edge : graph.edges(region[next])) {
        if (seen[edge.neighbor] || differs[edge.neighbor] != differs[start]) continue;
        seen[edge.neighbor] = true;
        region.push_back(edge.neighbor);
      }
    }
    known_value += flip_unless_worse(graph, region, known);
  }
}

template struct Part<std::int64_t>;
template struct Part<Integer>;

}  // namespace qpro::reducing
