// Margins turned into values of the user's own diagonal coefficients.
#pragma once

#include "model/arithmetic.hpp"
#include "qpro/sensitivity.hpp"

namespace qpro {

/// The values that a coefficient may take: from `limit` up, or from `limit` down.
struct HalfLine {
  Integer limit = 0;
  bool upwards = true;
};

/// The values of c_ii that give `variable` at least this change of its gain.
inline HalfLine gaining_at_least(const Problem& problem, Variable variable, Integer change) {
  return {problem.linear[variable] + change * sign_of(problem.sense),
          problem.sense == Sense::maximize};
}

inline HalfLine gaining_at_most(const Problem& problem, Variable variable, Integer change) {
  const HalfLine opposite = gaining_at_least(problem, variable, change);
  return {opposite.limit, !opposite.upwards};
}

/// Where the fixing of `variable` stands. Rule 5 passes into rule 2 on this side.
inline HalfLine safe_values(const Problem& problem, const FixingMargin& fixing, Variable variable) {
  return fixes_to_one(fixing.rule) ? gaining_at_least(problem, variable, -fixing.margin)
                                   : gaining_at_most(problem, variable, fixing.margin);
}

/// Where the inequality of rule 4 holds for `pair`, which includes `variable`.
inline HalfLine safe_values(const Problem& problem, const ExclusivePair& pair, Variable variable) {
  return gaining_at_most(problem, variable, pair.margin);
}

inline HalfLine values_fixing_to_one(const Problem& problem, const FreeDistance& free) {
  return gaining_at_least(problem, free.variable, free.to_one);
}

inline HalfLine values_fixing_to_zero(const Problem& problem, const FreeDistance& free) {
  return gaining_at_most(problem, free.variable, -free.to_zero);
}

}  // namespace qpro
