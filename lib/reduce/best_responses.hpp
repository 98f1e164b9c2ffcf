#pragma once

#include <optional>
#include <vector>

#include "reduce/workspace.hpp"

namespace qpro::reducing {

/// For each state of `boundary`, which holds all their other neighbours, the best values of the
/// variables in `order`, laid out as `Step::bits`. The work follows the width of the order.
/// Neighbours in `assumed` count as fixed instead.
///
/// There is no result if the run is interrupted, if the tables would outgrow their memory, or if
/// all optima are to be kept and some state has two best responses.
template <typename Weight>
std::optional<Assignment> best_responses(Workspace<Weight>& space,
                                         const std::vector<Variable>& order,
                                         const std::vector<Variable>& boundary,
                                         const std::vector<Substitution>& assumed = {});

}  // namespace qpro::reducing
