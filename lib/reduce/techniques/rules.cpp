// The rules of Lewis and Glover (2017).
//
// Setting x_i to 1 changes the objective by c_ii plus some of its edges, so by at least
// c_ii + C-_i and at most c_ii + C+_i. If the least is no loss, x_i can be 1 (rule 1); if the most
// is no gain, it can be 0 (rule 2). A row of zeros never matters (rule 5).
//
// Rule 3: setting both x_i and x_h from 0 to 1 changes the objective by at least
// (c_ii + C-_i) + (c_hh + C-_h) + c_ih. If that is no loss while each bracket is one, then setting
// only one of them, with the other at 1 already, is no loss either. So both can be 1.
#include "reduce/techniques.hpp"

namespace qpro::reducing {

template <typename Weight>
void try_single_rules(Workspace<Weight>& space, Variable v) {
  const Graph<Weight>& graph = space.graph;
  QPRO_ASSERT(graph.worst(v) <= 0 && graph.best(v) >= 0);
  const Weight linear = graph.linear(v);
  if (linear == 0 && graph.degree(v) == 0) {
    if (!space.keeps_all_optima()) space.take(Rule::rule5, record::Fixing{{v}});
  } else if (space.suffices(-graph.most_loss(v))) {
    space.take(Rule::rule1, record::Diagonal{{v, no_variable, true}, linear, graph.worst(v)});
  } else if (space.suffices(-graph.most_gain(v))) {
    space.take(Rule::rule2, record::Diagonal{{v}, linear, graph.best(v)});
  }
}

template <typename Weight>
void try_rule3(Workspace<Weight>& space, Variable v) {
  const Graph<Weight>& graph = space.graph;
  const auto least_gain = [&graph](Variable u) { return -graph.most_loss(u); };
  const Weight own = least_gain(v);
  if (space.suffices(own) || !space.suffices(own + graph.heaviest())) return;
  space.meter.spend(graph.degree(v));
  for (const auto& [other, twin, weight] : graph.edges(v)) {
    if (!space.suffices(own + weight)) continue;
    if (space.suffices(least_gain(other)) || !space.suffices(own + least_gain(other) + weight)) {
      continue;
    }
    space.take(Rule::rule3, record::Rule3{{v, no_variable, true},
                                          {other, no_variable, true},
                                          graph.linear(v),
                                          graph.linear(other),
                                          weight,
                                          graph.worst(v),
                                          graph.worst(other)});
    return;
  }
}

template void try_single_rules(Workspace<std::int64_t>&, Variable);
template void try_single_rules(Workspace<Integer>&, Variable);
template void try_rule3(Workspace<std::int64_t>&, Variable);
template void try_rule3(Workspace<Integer>&, Variable);

}  // namespace qpro::reducing
