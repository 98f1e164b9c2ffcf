// A cheap proof that roof duality fixes nothing, for a graph with long rows.
//
// A few pipes at each variable are often enough to use up every field, and to join each literal to
// its negation both ways. The other pipes could only add arcs, so nothing is then persistent.
#pragma once

#include "base/meter.hpp"
#include "bounds/flow/pipework.hpp"

namespace qpro::bounds {

/// False proves nothing.
template <typename Weight, typename Room>
bool skeleton_uses_up_fields(const Graph<Weight>& graph, const Pipework<Room>& work, Meter& meter);

}  // namespace qpro::bounds
