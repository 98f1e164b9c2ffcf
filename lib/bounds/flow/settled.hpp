// The variables that a flow settles, whether or not it is a maximum.
//
// Take a set of variables whose fields are not zero, and give each the value that its field
// favours. If every edge with room to carry one of those fields away leads to a variable of the set
// that agrees, their literals hold excess and no residual arc leaves them. So every optimum has
// them.
#pragma once

#include <cstdint>
#include <vector>

#include "base/meter.hpp"
#include "bounds/flow/symmetric_flow.hpp"

namespace qpro::bounds {

/// The sign of each field in such a set, and 0 outside it. It is made by filling the edges that
/// lead elsewhere, and is empty if it takes too long to find.
template <typename Capacity>
std::vector<std::int8_t> settle(SymmetricFlow<Capacity> work, Meter& meter);

}  // namespace qpro::bounds
