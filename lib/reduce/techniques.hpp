// Declares what the registry names. Each technique is defined in techniques/, with its reason.
//
// A turn's stage says what its `run` looks at, and what its limit means:
// - variable: one variable that has changed, if its degree is within the limit (0 for any).
// - row: the same, but it reads all the variable's edges, so hubs wait for the others.
// - problem: all that is left, if that has changed. Roof duality is last, to bound what stays.
// - component: one component that has changed, until the meter reaches `limit`. It returns false if
//   it stopped for want of work. The limit is its percentage of the effort that is left.
#pragma once

#include <cstdint>
#include <vector>

#include "qpro/reduce.hpp"
#include "reduce/workspace.hpp"

namespace qpro::reducing {

/// Its variables ascend.
using Component = std::vector<Variable>;

#define QPRO_RUN_variable(run) void run(Workspace<Weight>& space, Variable v)
#define QPRO_RUN_row(run) QPRO_RUN_variable(run)
#define QPRO_RUN_problem(run) void run(Workspace<Weight>& space)
#define QPRO_RUN_component(run) \
  bool run(Workspace<Weight>& space, const Component& component, std::uint64_t limit)
#define QPRO_DECLARE_RUN(technique, stage, rank, run, limit) \
  template <typename Weight>                                 \
  QPRO_RUN_##stage(run);
QPRO_REGISTRY(QPRO_SKIP, QPRO_DECLARE_RUN, QPRO_SKIP)

/// Lowers the component's penalties until the meter reaches `limit`.
template <typename Weight>
void shrink_penalties(Workspace<Weight>& space, const Component& component, std::uint64_t limit);

/// The roof bound, offset included, of a graph in which roof duality has fixed all that it can.
template <typename Weight>
Weight bound_after_roof_duality(const Graph<Weight>& graph);

/// The paper's rule 4, in positions among the variables that are `kept`.
template <typename Weight>
std::vector<ExclusivePair> find_exclusive_pairs(const Workspace<Weight>& space,
                                                const std::vector<Variable>& kept);

}  // namespace qpro::reducing
