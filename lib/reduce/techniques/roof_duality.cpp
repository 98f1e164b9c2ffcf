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
#include "bounds/roof_bound.hpp"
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
  std::vector<Substitution> fixings;
  for (const Literal literal : literals)
    fixings.push_back({variable_of(literal), no_variable, value_of(literal)});
  space.take(Rule::roof_duality, record::Persistencies{fixings});
}

/// Returns false if it was interrupted.
template <typename Weight, typename Capacity>
bool fix_persistencies(Workspace<Weight>& space) {
  if (space.graph.variable_count() == 0) return true;
  SymmetricFlow<Capacity> flow = zero_flow<Capacity>(space.graph);
  space.meter.spend(2 * (flow.fields.size() + flow.edges.size()));
  Outlook outlook;
  space.earlier_flow.follow(std::exchange(space.ties_since_flow, {}));
  if (!flow.resume(std::exchange(space.earlier_flow, {}))) {
    outlook = diffuse(flow, Aim::flow, space.meter);
    make_whole(flow);
  }
  if (outlook.fields_vanish && flow.has_long_rows() &&
      skeleton_uses_up_fields(space.graph, flow, space.meter)) {
    return true;
  }
  Network<Weight, Capacity> network(space.graph, std::exchange(flow, {}), space.meter);
  const auto finish = outlook.signs_rest ? maximize_flow_by_paths<Weight, Capacity>
                                         : maximize_flow<Weight, Capacity>;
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
  QPRO_ASSERT(bound_at_roof(space.graph) == network.quadruple_bound() >> 2);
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

template void apply_roof_duality(Workspace<std::int64_t>&);
template void apply_roof_duality(Workspace<Integer>&);

}  // namespace qpro::reducing
