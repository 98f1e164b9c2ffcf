// Roof duality (Hammer, Hansen and Simeone, 1984) by maximum flow (Boros, Hammer and Tavares,
// 2006). network.hpp describes the network.
//
// After a maximum flow, take a set of literals that holds all the remaining excess, that no
// residual arc leaves, and that has no literal beside its negation. Making all of them true adds
// nothing to any assignment's cut, so some optimum has them true. The least such set, what the
// excess reaches, is true in every optimum: these are the strong persistencies. The weak ones
// extend it as in 2-satisfiability, by each literal whose strongly connected component comes
// after that of its negation.
#include <algorithm>
#include <type_traits>
#include <utility>

#include "bounds/flow/diffusion.hpp"
#include "bounds/flow/memory_order.hpp"
#include "bounds/flow/network.hpp"
#include "bounds/flow/skeleton.hpp"
#include "reduce/techniques.hpp"

namespace qpro::reducing {
namespace {

using namespace bounds;

template <typename Weight>
void make_true(Workspace<Weight>& space, std::vector<Literal> literals) {
  if (literals.empty()) return;
  MemoryOrder(2 * space.graph.size()).sort(literals, 0);
  if (!std::is_sorted(literals.begin(), literals.end()))
    std::sort(literals.begin(), literals.end());
  Step& step = space.draft(Rule::roof_duality);
  for (const Literal literal : literals) {
    step.substitutions.push_back({variable_of(literal), no_variable, value_of(literal)});
  }
  space.apply(step);
}

/// Returns false if it was interrupted.
template <typename Weight, typename Room>
bool fix_persistencies(Workspace<Weight>& space) {
  if (space.graph.variable_count() == 0) return true;
  Pipework<Room> work = lay_pipes<Room>(space.graph);
  space.meter.spend(2 * (work.fields.size() + work.pipes.size()));
  Outlook outlook;
  space.earlier_flow.follow(std::exchange(space.ties_since_flow, {}));
  if (!work.resume(std::exchange(space.earlier_flow, {}))) {
    outlook = diffuse(work, Aim::flow, space.meter);
    make_whole(work);
  }
  if (outlook.fields_vanish && work.has_long_rows() &&
      skeleton_uses_up_fields(space.graph, work, space.meter)) {
    return true;
  }
  Network<Weight, Room> network(space.graph, std::exchange(work, {}), space.meter);
  const auto finish =
      outlook.signs_rest ? maximize_flow_by_paths<Weight, Room> : maximize_flow<Weight, Room>;
  if (!finish(network, space.meter)) return false;

  std::vector<Literal> persistent = network.reached_by_excess();
  if (!space.keeps_all_optima()) {
    const std::vector<std::uint32_t> rank = rank_strong_components(network, persistent);
    for (Literal literal = 0; literal < network.literal_count(); ++literal) {
      if (space.graph.has(variable_of(literal)) && rank[literal] > rank[negation(literal)]) {
        persistent.push_back(literal);
      }
    }
  }
  make_true(space, std::move(persistent));
  if (is_narrow(widest_row_of(space.graph)) && space.graph.edge_count() > network.arc_count() / 8) {
    space.earlier_flow = network.kept_flow();
  }
  QPRO_ASSERT(bound_after_roof_duality(space.graph) == network.quadruple_bound() >> 2);
  return true;
}

}  // namespace

template <typename Weight>
void apply_roof_duality(Workspace<Weight>& space) {
  using Narrow = std::conditional_t<std::is_same_v<Weight, std::int64_t>, std::int32_t, Weight>;
  space.flow_was_maximal = false;
  space.flow_was_maximal = is_narrow(widest_row_of(space.graph))
                               ? fix_persistencies<Weight, Narrow>(space)
                               : fix_persistencies<Weight, Weight>(space);
}

/// A flow then uses up every field, which leaves the spin form's constant and all its edges.
template <typename Weight>
Weight bound_after_roof_duality(const Graph<Weight>& graph) {
  Weight quadruple = 4 * graph.offset();
  for (Variable v = 0; v < graph.size(); ++v) quadruple += 2 * graph.linear(v) + graph.best(v);
  return quadruple >> 2;  // The objective is whole, so the bound rounds down.
}

template std::int64_t bound_after_roof_duality(const Graph<std::int64_t>&);
template Integer bound_after_roof_duality(const Graph<Integer>&);
template void apply_roof_duality(Workspace<std::int64_t>&);
template void apply_roof_duality(Workspace<Integer>&);

}  // namespace qpro::reducing
