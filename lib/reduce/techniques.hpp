// Every technique, each defined in the file of its name, where its reason is given.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "qpro/reduce.hpp"
#include "reduce/workspace.hpp"

namespace qpro::reducing {

// These look at one variable and its neighbours.

template <typename Weight>
void try_single_rules(Workspace<Weight>& space, Variable v);
template <typename Weight>
void try_rule3(Workspace<Weight>& space, Variable v);
template <typename Weight>
void try_elimination(Workspace<Weight>& space, Variable v);
template <typename Weight>
void try_pairs(Workspace<Weight>& space, Variable v);
template <typename Weight>
void try_triangles(Workspace<Weight>& space, Variable v);

/// Above this degree a variable is not tried as the centre of a triangle.
inline constexpr std::uint32_t max_triangle_degree = 16;

// These look at the whole problem.

template <typename Weight>
void tie_twins(Workspace<Weight>& space);
template <typename Weight>
void break_symmetries(Workspace<Weight>& space);
/// Whether the fields outweigh the edges that their signs frustrate. No flow can then use them up,
/// so roof duality is sure to fix something.
template <typename Weight>
bool has_dominant_fields(const Graph<Weight>& graph);
/// Returns the roof bound on what is left, offset included, unless it was interrupted.
template <typename Weight>
std::optional<Weight> apply_roof_duality(Workspace<Weight>& space);

/// The paper's rule 4, in positions among the variables that are `kept`.
template <typename Weight>
std::vector<ExclusivePair> find_exclusive_pairs(const Workspace<Weight>& space,
                                                const std::vector<Variable>& kept);

// These look at one component, whose variables ascend, until the meter reaches `limit`. They
// return false if they stopped for want of work.

using Component = std::vector<Variable>;

template <typename Weight>
bool replace_blocks(Workspace<Weight>& space, const Component& component, std::uint64_t limit);
template <typename Weight>
bool solve_if_narrow(Workspace<Weight>& space, const Component& component, std::uint64_t limit);
template <typename Weight>
bool probe(Workspace<Weight>& space, const Component& component, std::uint64_t limit);
template <typename Weight>
bool tie_by_cycles(Workspace<Weight>& space, const Component& component, std::uint64_t limit);
template <typename Weight>
bool solve_by_search(Workspace<Weight>& space, const Component& component, std::uint64_t limit);

}  // namespace qpro::reducing
