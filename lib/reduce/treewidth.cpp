// A component that has a narrow elimination order is solved exactly by dynamic programming, and
// fixed to the optimum found. Nothing outside a component depends on it.
#include <algorithm>
#include <bit>

#include "reduce/best_responses.hpp"
#include "reduce/ordering.hpp"
#include "reduce/techniques.hpp"

namespace qpro::reducing {
namespace {

/// Two tables of this width fit in the memory that dynamic programming may take.
constexpr std::uint32_t max_width = 24;
/// Orders somewhat too wide are still followed, to tell whether more tries could help.
constexpr std::uint32_t hopeful_width = 36;

std::size_t width_of(const Ordering& ordering) {
  std::size_t width = 0;
  for (const auto& bag : ordering.bags) width = std::max(width, bag.size());
  return width;
}

/// The cheapest whole order found. Looking stops once it has cost a fair share of using it.
std::optional<Ordering> find_order(const Adjacency& adjacency, Meter& meter, std::uint64_t limit) {
  constexpr std::array strategies{Strategy::least_degree, Strategy::least_fill, Strategy::sweep,
                                  Strategy::sweep};
  const std::uint64_t start = meter.spent();
  const std::uint64_t patience = (limit - std::min(limit, start)) / 4;
  std::optional<Ordering> best;
  for (std::uint64_t attempt = 0; !meter.past(limit); ++attempt) {
    const auto width = static_cast<std::uint32_t>(best ? width_of(*best) : hopeful_width);
    const Strategy strategy = attempt == 0 ? strategies[0] : strategies[1 + (attempt - 1) % 3];
    Ordering ordering = order_greedily(adjacency, strategy, width, attempt, meter, limit);
    if (ordering.order.size() == adjacency.size() && (!best || ordering.cost < best->cost)) {
      best = std::move(ordering);
    }
    const std::uint64_t spent = meter.spent() - start;
    if (spent > patience || (best ? spent > best->cost / 4 : attempt >= 6)) break;
  }
  return best;
}

}  // namespace

template <typename Weight>
bool solve_if_narrow(Workspace<Weight>& space, const Component& component, std::uint64_t limit) {
  const std::optional<Ordering> ordering =
      find_order(adjacency_of(space.graph, component), space.meter, limit);
  if (!ordering || width_of(*ordering) > max_width) return !ordering && !space.meter.past(limit);
  if (space.meter.spent() + ordering->cost > limit) return false;

  std::vector<Variable> order;
  for (const Variable local : ordering->order) order.push_back(component[local]);
  if (const std::optional<Assignment> values = best_responses(space, order, {})) {
    Step& step = space.draft(Rule::treewidth);
    for (std::size_t at = 0; at < order.size(); ++at) {
      step.substitutions.push_back({order[at], no_variable, (*values)[at] != 0});
    }
    space.apply(step);
  }
  return true;
}

template bool solve_if_narrow(Workspace<std::int64_t>&, const Component&, std::uint64_t);
template bool solve_if_narrow(Workspace<Integer>&, const Component&, std::uint64_t);

}  // namespace qpro::reducing
