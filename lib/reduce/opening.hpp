// Roof duality on a large problem before its graph is built. Where the fields are strong, a few
// sweeps over the problem's own rows settle much of it, and the graph need only hold the rest.
// Without it, such runs take up to 2.5 times as long.
#pragma once

#include <vector>

#include "base/meter.hpp"
#include "qpro/step.hpp"

namespace qpro::reducing {

/// Fixings that hold in every optimum, ascending. They are only looked for if the fields outweigh
/// the edges that their signs frustrate, for no flow can then use the fields up.
template <typename Weight>
std::vector<Substitution> find_opening(const Problem& problem, Meter& meter);

}  // namespace qpro::reducing
