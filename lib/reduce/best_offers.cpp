// Later steps keep a component's optimum, and only move some of it into the offset. So a bound on
// the component, less what was moved, bounds whatever is left of it. Components only ever split, so
// of two offers either the earlier holds the later, or they share no variable.
#include "reduce/best_offers.hpp"

#include <algorithm>

#include "bounds/flow/diffusion.hpp"
#include "bounds/flow/network.hpp"

namespace qpro::reducing {
namespace {

/// Of whole components, without the offset.
template <typename Weight>
Integer roof_bound_of(Graph<Weight>& graph, const std::vector<Variable>& variables) {
  const Graph<Weight> part(graph.extract(variables, Sense::maximize));
  Meter uncounted;
  bounds::Network<Weight> network(part, bounds::first_flow<Weight>(part, uncounted), uncounted);
  maximize_flow(network, uncounted);
  return network.quadruple_bound() >> 2;
}

template <typename Weight>
class Choice {
 public:
  Choice(Workspace<Weight>& space, const Reduction& reduction)
      : graph_(space.graph),
        offers_(space.offers),
        rest_bound_(offers_.size()),
        owner_(graph_.size(), nobody) {
    const Assignment all_moved = expand(reduction, Assignment(reduction.kept.size()));
    for (std::size_t index = offers_.size(); index-- > 0;) weigh(index, all_moved);
  }

  /// The best bound known on what is left of whole components.
  Integer bound_of(const std::vector<Variable>& variables) {
    std::vector<Variable> unowned;
    for (const Variable v : variables) {
      if (graph_.has(v) && owner_[v] == nobody) unowned.push_back(v);
    }
    Integer bound = roof_bound_of(graph_, unowned);
    for (const std::size_t owner : owners_of(variables)) bound += rest_bound_[owner];
    return bound;
  }

  /// Ascending.
  std::vector<std::size_t> owners_of(const std::vector<Variable>& variables) const {
    std::vector<std::size_t> owners;
    for (const Variable v : variables) {
      if (owner_[v] != nobody) owners.push_back(owner_[v]);
    }
    std::sort(owners.begin(), owners.end());
    owners.erase(std::unique(owners.begin(), owners.end()), owners.end());
    return owners;
  }

 private:
  static constexpr std::size_t nobody = SIZE_MAX;

  /// With all that is left at 0, a component's value is what its steps moved into the offset.
  void weigh(std::size_t index, const Assignment& all_moved) {
    const BoundOffer& offer = offers_[index];
    Assignment values;
    for (const Variable v : offer.component) values.push_back(all_moved[v]);
    rest_bound_[index] = offer.bound - evaluate(offer.problem, values);
    if (rest_bound_[index] >= bound_of(offer.component)) return;
    for (const Variable v : offer.component) owner_[v] = index;
  }

  Graph<Weight>& graph_;
  const std::vector<BoundOffer>& offers_;
  std::vector<Integer> rest_bound_;
  std::vector<std::size_t> owner_;  ///< For each variable, the chosen offer that covers it.
};

}  // namespace

template <typename Weight>
void take_best_offers(Workspace<Weight>& space, Reduction& reduction) {
  if (space.offers.empty() || reduction.kept.empty()) return;
  Choice<Weight> choice(space, reduction);
  reduction.bound = (space.graph.offset() + choice.bound_of(reduction.kept)) * space.sign();

  StepList steps;
  std::size_t copied = 0;
  for (const std::size_t index : choice.owners_of(reduction.kept)) {
    const BoundOffer& offer = space.offers[index];
    for (; copied < offer.steps_before; ++copied) steps.push_back(reduction.steps[copied]);
    steps.push_back(offer.proof);
    ++reduction.statistics.at(static_cast<std::size_t>(offer.technique)).steps;
  }
  for (; copied < reduction.steps.size(); ++copied) steps.push_back(reduction.steps[copied]);
  reduction.steps = std::move(steps);
}

template void take_best_offers(Workspace<std::int64_t>&, Reduction&);
template void take_best_offers(Workspace<Integer>&, Reduction&);

}  // namespace qpro::reducing
