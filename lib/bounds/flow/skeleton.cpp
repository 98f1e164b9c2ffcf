#include "bounds/flow/skeleton.hpp"

#include <algorithm>

#include "bounds/flow/network.hpp"

namespace qpro::bounds {
namespace {

/// Some edges with room both ways at each variable, and all edges of those that have hardly any.
template <typename Capacity>
SymmetricFlow<Capacity> skeleton_of(const SymmetricFlow<Capacity>& work) {
  constexpr std::uint32_t enough = 6;
  constexpr std::uint32_t too_few = 2;
  std::vector<std::uint32_t> count(work.fields.size());
  const auto is_open = [&work](const FlowEdge<Capacity>& edge) {
    return absolute(edge.flow) < work.capacity(edge);
  };
  const auto fewer_of = [&count](const FlowEdge<Capacity>& edge) {
    return std::min(count[edge.first], count[edge.second]);
  };
  SymmetricFlow<Capacity> skeleton{work.fields, {}, work.widest_row, work.fraction_bits};
  for (const FlowEdge<Capacity>& edge : work.edges) {
    if ((is_open(edge) ? fewer_of(edge) : enough) >= enough) continue;
    skeleton.edges.push_back(edge);
    ++count[edge.first];
    ++count[edge.second];
  }
  for (const FlowEdge<Capacity>& edge : work.edges) {
    if (fewer_of(edge) <= too_few && !is_open(edge)) skeleton.edges.push_back(edge);
  }
  return skeleton;
}

}  // namespace

template <typename Weight, typename Capacity>
bool skeleton_uses_up_fields(const Graph<Weight>& graph, const SymmetricFlow<Capacity>& work,
                             Meter& meter) {
  Network<Weight, Capacity> network(graph, skeleton_of(work), meter);
  meter.spend(work.edges.size());
  const auto is_zero = [](Weight excess) { return excess == 0; };
  if (!maximize_flow(network, meter) ||
      !std::all_of(network.excess.begin(), network.excess.end(), is_zero)) {
    return false;
  }
  const std::vector<std::uint32_t> rank = rank_strong_components(network, {});
  for (Variable v = 0; v < graph.size(); ++v) {
    if (graph.has(v) && rank[literal_of(v, true)] != rank[literal_of(v, false)]) return false;
  }
  return true;
}

template bool skeleton_uses_up_fields(const Graph<std::int64_t>&,
                                      const SymmetricFlow<std::int32_t>&, Meter&);
template bool skeleton_uses_up_fields(const Graph<std::int64_t>&,
                                      const SymmetricFlow<std::int64_t>&, Meter&);
template bool skeleton_uses_up_fields(const Graph<Integer>&, const SymmetricFlow<Integer>&, Meter&);

}  // namespace qpro::bounds
