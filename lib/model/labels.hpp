#pragma once

#include <vector>

#include "qpro/problem.hpp"

namespace qpro {

/// Labels for a problem made of some of another's variables. Names are kept. Numbers start again
/// from 1, since a solution that gave old numbers could not be told from one that gave positions.
Labels labels_of_part(const Labels& labels, const std::vector<Variable>& variables);

}  // namespace qpro
