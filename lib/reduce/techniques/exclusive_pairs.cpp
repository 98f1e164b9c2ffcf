// Rule 4 of Lewis and Glover (2017), with the sign of c_ih corrected.
//
// With c_ih < 0, setting both x_i and x_h from 1 to 0 loses at most
// (c_ii + C+_i) + (c_hh + C+_h) + c_ih. If that is nothing, an optimum with the fewest ones does
// not have both at 1. The same optimum serves every such pair.
#include <algorithm>

#include "reduce/techniques.hpp"

namespace qpro::reducing {

template <typename Weight>
std::vector<ExclusivePair> find_exclusive_pairs(const Workspace<Weight>& space,
                                                const std::vector<Variable>& kept) {
  const Graph<Weight>& graph = space.graph;
  std::vector<ExclusivePair> pairs;
  for (Variable first = 0; first < kept.size(); ++first) {
    const Variable v = kept[first];
    const Weight own = graph.most_gain(v);
    if (space.suffices(-own) || own > graph.heaviest()) continue;
    const std::size_t row_start = pairs.size();
    for (const auto& [other, twin, weight] : graph.edges(v)) {
      if (own + weight > 0 || other < v || space.suffices(-graph.most_gain(other))) continue;
      const Weight margin = -(own + graph.most_gain(other) + weight);
      if (!space.suffices(margin)) continue;
      const auto second = std::lower_bound(kept.begin(), kept.end(), other) - kept.begin();
      pairs.push_back({first, static_cast<Variable>(second), margin});
    }
    std::sort(pairs.begin() + row_start, pairs.end(),
              [](const ExclusivePair& a, const ExclusivePair& b) { return a.second < b.second; });
  }
  return pairs;
}

template std::vector<ExclusivePair> find_exclusive_pairs(const Workspace<std::int64_t>&,
                                                         const std::vector<Variable>&);
template std::vector<ExclusivePair> find_exclusive_pairs(const Workspace<Integer>&,
                                                         const std::vector<Variable>&);

}  // namespace qpro::reducing
