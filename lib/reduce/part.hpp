#pragma once

#include <algorithm>
#include <vector>

#include "reduce/workspace.hpp"
#include "solve/tabu.hpp"

namespace qpro::reducing {

/// A copy of one component, numbered from 0 and without an offset, with a good assignment of it.
template <typename Weight>
struct Part {
  Part(Workspace<Weight>& space, const std::vector<Variable>& component, std::uint64_t limit)
      : problem(space.graph.extract(component, Sense::maximize)), graph(problem) {
    const std::uint64_t size = component.size() + 2 * problem.edge_count();
    const std::uint64_t left = limit - std::min(limit, space.meter.spent());
    const std::uint64_t work = std::min(std::min(size * size, 500 * size), left / 32);
    known = good_assignment(problem, work, space.steps.size());
    known_value = static_cast<Weight>(evaluate(problem, known));
    space.meter.spend(work + 16 * size);
  }

  Problem problem;
  Graph<Weight> graph;
  Assignment known;
  Weight known_value = 0;
};

}  // namespace qpro::reducing
