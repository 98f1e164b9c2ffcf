// Bounds on a maximisation by a linear function above it. Roof duality gives the best of them.
#pragma once

#include "model/graph.hpp"

namespace qpro::bounds {

/// For a graph in which roof duality has fixed all that it can, offset included. A flow then uses
/// up every field, which leaves the spin form's constant and all its edges.
template <typename Weight>
Weight bound_at_roof(const Graph<Weight>& graph) {
  Weight quadruple = 4 * graph.offset();
  for (Variable v = 0; v < graph.size(); ++v) quadruple += 2 * graph.linear(v) + graph.best(v);
  return quadruple >> 2;  // The objective is whole, so the bound rounds down.
}

/// Four times the roof bound, without the offset. It takes a flow unless the problem `is_at_roof`.
Integer quadruple_roof_bound(const Problem& problem, bool is_at_roof);

/// Without the offset, in one pass.
Integer linear_bound(const Problem& problem);

}  // namespace qpro::bounds
