#pragma once

#include "qpro/verify.hpp"

namespace qpro {

/// As `verify`. The result does not depend on the threads.
Verification verify_on_threads(const Problem& problem, const Report& report, unsigned threads);

}  // namespace qpro
