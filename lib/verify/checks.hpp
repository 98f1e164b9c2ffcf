// The verifier's checks. Each throws `Error` with the reason why a claim does not hold. They see
// the problem as a maximisation, and nothing here includes a technique's code.
#pragma once

#include <cstdint>
#include <vector>

#include "qpro/cap.hpp"
#include "qpro/error.hpp"
#include "verify/replay.hpp"

namespace qpro::checking {

inline void require(bool condition, const char* otherwise) {
  if (!condition) throw Error(otherwise);
}

/// A step, with the problem as it stood before. All the step's variables are in that problem.
struct Claim {
  const Replay& problem;
  const Step& step;
  bool keeps_all_optima;

  /// Whether a change that gains this much may replace the assignments that it starts from.
  bool is_enough(Integer gain) const { return keeps_all_optima ? gain > 0 : gain >= 0; }
};

/// The connected component of a variable, ascending.
std::vector<Variable> component_of(const Replay& problem, Variable start);

/// `2 k + value` for the k-th of `variables`, which ascend. Throws `Error` if it is not among them.
std::uint32_t literal_among(const std::vector<Variable>& variables, Variable v, bool value);

/// The variable's coefficient in the spin form of four times the objective.
inline Integer field_of(const Replay& problem, Variable v) {
  return 2 * problem.linear(v) + problem.positive_sum(v) + problem.negative_sum(v);
}

/// Checks the step by its rule, with one of the checks below.
void check_step(const Claim& claim);

void check_rule1(const Claim& claim);
void check_rule2(const Claim& claim);
void check_rule3(const Claim& claim);
void check_rule5(const Claim& claim);
void check_symmetry(const Claim& claim);
void check_window(const Claim& claim);

void check_elimination(const Claim& claim);
void check_block(const Claim& claim);
void check_treewidth(const Claim& claim);

void check_roof_duality(const Claim& claim);
void check_probing(const Claim& claim);
void check_search(const Claim& claim);
void check_cycles(const Claim& claim);

/// The roof bound of all that is left, offset included.
Integer roof_bound(const Replay& problem);

/// That every optimum of the capped problem keeps its couplings, and so is one of `reduced`.
void check_capping(const Problem& reduced, const Capping& capping);

}  // namespace qpro::checking
