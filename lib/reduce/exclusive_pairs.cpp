// Rule 4 of Lewis and Glover (2017), with the sign of c_ih corrected.
//
// With c_ih < 0, setting both x_i and x_h from 1 to 0 loses at most
// (c_ii + C+_i) + (c_hh + C+_h) + c_ih. If that is nothing, an optimum with the fewest ones does
// not have both at 1. The same optimum serves every such pair.
#include "reduce/techniques.hpp"

namespace qpro::reducing {

std::vector<ExclusivePair> find_exclusive_pairs(const Problem& problem, bool keep_all_optima) {
  const int sign = sign_of(problem.sense);
  std::vector<Integer> most_gain(problem.variable_count());
  for (Variable v = 0; v < most_gain.size(); ++v) most_gain[v] = problem.linear[v] * sign;
  problem.for_each_edge([&](Variable i, Variable j, Integer weight) {
    const Integer gain = std::max<Integer>(weight * sign, 0);
    most_gain[i] += gain;
    most_gain[j] += gain;
  });

  const int least_margin = keep_all_optima ? 1 : 0;
  const auto rule2_holds = [&](Variable v) { return -most_gain[v] >= least_margin; };
  std::vector<ExclusivePair> pairs;
  problem.for_each_edge([&](Variable i, Variable j, Integer weight) {
    const Integer margin = -(most_gain[i] + most_gain[j] + weight * sign);
    if (margin >= least_margin && !rule2_holds(i) && !rule2_holds(j)) {
      pairs.push_back({i, j, margin});
    }
  });
  return pairs;
}

}  // namespace qpro::reducing
