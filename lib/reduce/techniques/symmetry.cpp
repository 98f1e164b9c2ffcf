// Flip symmetry. In a component whose spin form has no fields, as in max-cut, flipping every
// variable keeps the value. So one variable may be fixed. The one with the most edges is taken,
// which removes the most edges and gives roof duality the most to start from.
#include <tuple>
#include <utility>

#include "base/random.hpp"
#include "reduce/techniques.hpp"

namespace qpro::reducing {

template <typename Weight>
void break_symmetries(Workspace<Weight>& space) {
  if (space.keeps_all_optima()) return;
  const Graph<Weight>& graph = space.graph;
  // Where symmetry keeps coming back, as in a chain of equal blocks, the first of equal hubs would
  // peel off one block each time. One that is drawn tends to cut the chain in two.
  const bool draws = std::exchange(space.has_sought_symmetry, true);
  const auto rank = [&](Variable v) {
    return std::tuple(graph.degree(v), graph.strength(v), draws ? Random(v).next() : 0);
  };
  std::vector<bool> seen(graph.size());
  std::vector<Variable> region;
  std::vector<Variable> chosen;
  space.meter.spend(graph.size());

  for (Variable start = 0; start < graph.size(); ++start) {
    if (!graph.has(start) || seen[start] || graph.field(start) != 0) continue;
    // The search stays among variables without a field, so it is short where there is no symmetry.
    bool symmetric = true;
    Variable hub = start;
    seen[start] = true;
    region.assign(1, start);
    while (!region.empty()) {
      const Variable v = region.back();
      region.pop_back();
      if (rank(v) > rank(hub)) hub = v;
      space.meter.spend(graph.degree(v));
      for (const HalfEdge<Weight>& edge : graph.edges(v)) {
        if (seen[edge.neighbor]) continue;
        if (graph.field(edge.neighbor) != 0) {
          symmetric = false;
        } else {
          seen[edge.neighbor] = true;
          region.push_back(edge.neighbor);
        }
      }
    }
    QPRO_ASSERT(graph.field(hub) == 0);
    if (symmetric) chosen.push_back(hub);
  }

  for (const Variable v : chosen) space.take(Rule::symmetry, record::Fixing{{v}});
}

template void break_symmetries(Workspace<std::int64_t>&);
template void break_symmetries(Workspace<Integer>&);

}  // namespace qpro::reducing
