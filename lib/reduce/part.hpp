#pragma once

#include <vector>

#include "reduce/workspace.hpp"

namespace qpro::reducing {

/// A copy of one component, numbered from 0 and without an offset, with a good assignment of it.
template <typename Weight>
struct Part {
  Part(Workspace<Weight>& space, const std::vector<Variable>& component, std::uint64_t limit);

  /// The least value that an assignment other than the known one must have to matter.
  Weight rival_value(const Workspace<Weight>& space) const {
    return known_value + (space.keeps_all_optima() ? 0 : granule);
  }

  /// Searches among the assignments that obey the ties, whose sources are not tied themselves.
  void improve_under(const std::vector<Substitution>& ties, Meter& meter);

  Problem problem;
  Graph<Weight> graph;
  Assignment known;
  Weight known_value = 0;
  /// The greatest common divisor of the coefficients. Any two values differ by a multiple of it.
  Weight granule = 1;

 private:
  void absorb(const Assignment& other);
};

}  // namespace qpro::reducing
