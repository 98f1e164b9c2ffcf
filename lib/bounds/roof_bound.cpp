#include "bounds/roof_bound.hpp"

#include "bounds/flow/diffusion.hpp"
#include "bounds/flow/network.hpp"
#include "model/arithmetic.hpp"

namespace qpro::bounds {

Integer quadruple_roof_bound(const Problem& problem, bool is_at_roof) {
  if (is_at_roof) {
    const int sign = sign_of(problem.sense);
    Integer half = 0;
    for (Variable v = 0; v < problem.variable_count(); ++v) half += sign * problem.linear[v];
    problem.for_each_edge([&](Variable, Variable, Integer c) { half -= negative_part(-sign * c); });
    return 2 * half;
  }
  const Graph<Integer> graph(problem);
  Meter uncounted;
  Network<Integer> network(graph, first_flow<Integer>(graph, uncounted), uncounted);
  maximize_flow(network, uncounted);
  return network.quadruple_bound() - 4 * graph.offset();
}

/// c x y is at most c (x + y) / 2 for a positive c. For a negative c it is at most 0, and also at
/// most c (x + y - 1) / 2, which suits cuts.
Integer linear_bound(const Problem& problem) {
  const int sign = sign_of(problem.sense);
  // Everything is doubled, to stay whole.
  std::vector<Integer> positive(problem.variable_count());
  std::vector<Integer> negative(problem.variable_count());
  Integer dropping = 0;
  Integer halving = 0;
  problem.for_each_edge([&](Variable i, Variable j, Integer coefficient) {
    const Integer weight = sign * coefficient;
    std::vector<Integer>& sums = weight > 0 ? positive : negative;
    sums[i] += weight;
    sums[j] += weight;
    if (weight < 0) halving -= weight;
  });
  for (Variable i = 0; i < problem.variable_count(); ++i) {
    const Integer slope = 2 * sign * problem.linear[i] + positive[i];
    dropping += std::max<Integer>(slope, 0);
    halving += std::max<Integer>(slope + negative[i], 0);
  }
  return std::min(dropping, halving) / 2;
}

}  // namespace qpro::bounds
