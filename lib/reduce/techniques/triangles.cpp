// Windows of a variable and two of its neighbours; window.hpp gives the argument. They cover the
// triangle rules of Lange, Andres and Swoboda (2019) and of Rehfeldt, Koch and Shinano (2023).
// The third side may be missing.
#include "reduce/techniques.hpp"
#include "reduce/window.hpp"

namespace qpro::reducing {

template <typename Weight>
void try_triangles(Workspace<Weight>& space, Variable v) {
  Graph<Weight>& graph = space.graph;
  const auto edges = graph.edges(v);
  if (edges.size() > tuned::max_triangle_degree ||
      !space.may_look_closely(Window<Weight, 3>::reserve))
    return;
  space.spend_allowance(edges.size() * edges.size() / 4);

  const Weight slack = graph.slack(v);
  for (std::size_t second = 1; second < edges.size(); ++second) {
    const HalfEdge<Weight> b = edges[second];
    for (const HalfEdge<Weight> a : edges.first(second)) {
      // Windows in which the two edges cannot decide the centre hardly ever prove anything.
      if (absolute(a.weight) + absolute(b.weight) < slack) continue;
      const Weight third = graph.weight(b.neighbor, a.neighbor);
      Window<Weight, 3> window(space, {v, a.neighbor, b.neighbor}, {a.weight, b.weight, third});
      if (window.try_step()) return;
    }
  }
}

template void try_triangles(Workspace<std::int64_t>&, Variable);
template void try_triangles(Workspace<Integer>&, Variable);

}  // namespace qpro::reducing
