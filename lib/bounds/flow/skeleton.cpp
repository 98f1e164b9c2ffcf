#include "bounds/flow/skeleton.hpp"

#include <algorithm>

#include "bounds/flow/network.hpp"

namespace qpro::bounds {
namespace {

/// Some pipes with room both ways at each variable, and all pipes of those that have hardly any.
template <typename Room>
Pipework<Room> skeleton_of(const Pipework<Room>& work) {
  constexpr std::uint32_t enough = 6;
  constexpr std::uint32_t too_few = 2;
  std::vector<std::uint32_t> count(work.fields.size());
  const auto is_open = [&work](const Pipe<Room>& pipe) {
    return absolute(pipe.flow) < work.capacity(pipe);
  };
  const auto fewer_of = [&count](const Pipe<Room>& pipe) {
    return std::min(count[pipe.first], count[pipe.second]);
  };
  Pipework<Room> skeleton{work.fields, {}, work.widest_row, work.fraction_bits};
  for (const Pipe<Room>& pipe : work.pipes) {
    if ((is_open(pipe) ? fewer_of(pipe) : enough) >= enough) continue;
    skeleton.pipes.push_back(pipe);
    ++count[pipe.first];
    ++count[pipe.second];
  }
  for (const Pipe<Room>& pipe : work.pipes) {
    if (fewer_of(pipe) <= too_few && !is_open(pipe)) skeleton.pipes.push_back(pipe);
  }
  return skeleton;
}

}  // namespace

template <typename Weight, typename Room>
bool skeleton_uses_up_fields(const Graph<Weight>& graph, const Pipework<Room>& work, Meter& meter) {
  Network<Weight, Room> network(graph, skeleton_of(work), meter);
  meter.spend(work.pipes.size());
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

template bool skeleton_uses_up_fields(const Graph<std::int64_t>&, const Pipework<std::int32_t>&,
                                      Meter&);
template bool skeleton_uses_up_fields(const Graph<std::int64_t>&, const Pipework<std::int64_t>&,
                                      Meter&);
template bool skeleton_uses_up_fields(const Graph<Integer>&, const Pipework<Integer>&, Meter&);

}  // namespace qpro::bounds
