#pragma once

#include "qpro/solve.hpp"

namespace qpro {

/// As `solve`. Given a `proof`, it gets the steps from which the solution's bound follows.
Solution solve_and_prove(const Problem& problem, const SolveOptions& options, Reduction* proof);

}  // namespace qpro
