// A cheap proof that roof duality fixes nothing, for a graph with long rows.
//
// A few edges at each variable are often enough to use up every field, and to join each literal to
// its negation both ways. The other edges could only add arcs, so nothing is then persistent.
// Without this, a run on the densest of the paper's problems is up to a quarter longer.
#pragma once

#include "base/meter.hpp"
#include "bounds/flow/symmetric_flow.hpp"

namespace qpro::bounds {

/// False proves nothing.
template <typename Weight, typename Capacity>
bool skeleton_uses_up_fields(const Graph<Weight>& graph, const SymmetricFlow<Capacity>& work,
                             Meter& meter);

}  // namespace qpro::bounds
