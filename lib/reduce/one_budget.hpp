#pragma once

#include "qpro/reduce.hpp"

namespace qpro::reducing {

/// As `reduce`, but no component gets a deep budget of its own, so the effort bounds the work.
Reduction reduce_on_one_budget(const Problem& problem, const ReduceOptions& options);

}  // namespace qpro::reducing
