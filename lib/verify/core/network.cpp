#include "verify/core/network.hpp"

#include <algorithm>

#include "verify/core/checks.hpp"

namespace qpro::checking {

std::vector<Integer> balances_after(const Transport& task, const Shipment& shipment) {
  require(shipment.flows.size() == task.ends.size(), "the flow does not fit its network");
  std::vector<Integer> balances(task.supplies.size());
  for (Node node = 0; node < balances.size(); ++node) balances[node] = task.supplies[node];
  for (std::size_t edge = 0; edge < task.ends.size(); ++edge) {
    const Integer flow = shipment.flows[edge];
    require(flow <= task.capacities[edge] && flow >= -task.capacities[edge],
            "the flow passes a capacity");
    balances[task.ends[edge].first] -= flow;
    balances[task.ends[edge].second] += flow;
  }
  return balances;
}

bool reaches_all(const Transport& task, const Shipment& shipment,
                 const std::vector<Integer>& balances) {
  const std::vector<Node>& ranks = shipment.ranks;
  require(ranks.size() == balances.size(), "the flow does not fit its network");
  std::vector<bool> is_reached(balances.size());
  for (Node node = 0; node < balances.size(); ++node) is_reached[node] = balances[node] > 0;
  for (std::size_t edge = 0; edge < task.ends.size(); ++edge) {
    const auto [a, b] = task.ends[edge];
    if (ranks[a] < ranks[b] && shipment.flows[edge] < task.capacities[edge]) is_reached[b] = true;
    if (ranks[b] < ranks[a] && -shipment.flows[edge] < task.capacities[edge]) is_reached[a] = true;
  }
  return std::find(is_reached.begin(), is_reached.end(), false) == is_reached.end();
}

}  // namespace qpro::checking
