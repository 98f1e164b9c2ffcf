// Runs of the scheduler on budgets that the options are too coarse for.
#pragma once

#include "reduce/scheduler.hpp"

namespace qpro::test {

/// What the techniques make of the problem in so many operations. Without a step, that holds only
/// its statistics.
inline Reduction reduce_briefly(const Problem& problem, std::initializer_list<Technique> techniques,
                                std::uint64_t work) {
  reducing::Plan plan{{}, work};
  for (const Technique technique : techniques) plan.techniques.set(reducing::index_of(technique));
  const reducing::Presolved start{{.problem = problem}};
  reducing::Scheduler scheduler(start, plan);
  while (scheduler.advance()) {
  }
  return scheduler.finish();
}

}  // namespace qpro::test
