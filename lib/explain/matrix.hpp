// The matrix as a table: listed, and edited in place.
#pragma once

#include <string_view>

#include "explain/listing.hpp"
#include "qpro/problem.hpp"

namespace qpro::explain {

struct Term {
  Variable row = 0;
  Variable column = 0;
  Integer value = 0;
};

/// The nonzero coefficients, by rows.
Listing<Term> terms_of(const Problem& problem, const Slice& slice);

/// The problem with the coefficient of x_i x_j replaced by a number as a user types it. Throws
/// `Error` if that is no number, or cannot be held exactly beside the others.
Problem with_coefficient(const Problem& problem, Variable i, Variable j, std::string_view number);

}  // namespace qpro::explain
