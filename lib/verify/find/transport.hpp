#pragma once

#include "verify/core/network.hpp"

namespace qpro::checking {

/// Meets as much of the demand as can be met.
Shipment find_shipment(const Transport& task, bool with_ranks = false);

}  // namespace qpro::checking
