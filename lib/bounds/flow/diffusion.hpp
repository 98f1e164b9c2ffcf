// A first flow, found by evening out the fields along the edges.
//
// The flow that leaves the least sum of squared fields is a maximum flow (Fujishige, 1980). Sweeps
// of coordinate descent come close to it. They work in fractions of a unit, or small fields would
// never move. Any flow within the capacities is a valid start.
#pragma once

#include <cstdint>

#include "base/meter.hpp"
#include "bounds/flow/symmetric_flow.hpp"

namespace qpro::bounds {

enum class Aim : std::uint8_t {
  flow,   ///< To leave an exact algorithm little to do.
  signs,  ///< To find the signs of the fields that are left, which large ones show early.
};

/// What the sweeps suggest, and do not prove.
struct Outlook {
  bool fields_vanish = false;
  /// Few edges with room are frustrated, so most variables will be fixed.
  bool signs_rest = false;
};

/// Leaves the flow in fractions.
template <typename Capacity>
Outlook diffuse(SymmetricFlow<Capacity>& work, Aim aim, Meter& meter);

/// Rounds the flow to whole units, and evens out what that upsets.
template <typename Capacity>
void make_whole(SymmetricFlow<Capacity>& work);

template <typename Capacity, typename Weight>
SymmetricFlow<Capacity> first_flow(const Graph<Weight>& graph, Meter& meter) {
  SymmetricFlow<Capacity> work = zero_flow<Capacity>(graph);
  diffuse(work, Aim::flow, meter);
  make_whole(work);
  return work;
}

}  // namespace qpro::bounds
