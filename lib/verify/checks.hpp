// The verifier's checks. Each throws `Error` with the reason why a claim does not hold. They see
// the problem as a maximisation, and nothing here includes a technique's code.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "model/step_views.hpp"
#include "qpro/cap.hpp"
#include "qpro/embed.hpp"
#include "qpro/error.hpp"
#include "qpro/reduction.hpp"
#include "verify/replay.hpp"

namespace qpro::checking {

inline void require(bool condition, const char* otherwise) {
  if (!condition) throw Error(otherwise);
}

/// Runs a check, and says what it was about if it fails.
template <typename Subject, typename Check>
void check_that(const Subject& subject, const Check& check) {
  try {
    check();
  } catch (const Error& error) {
    throw Error(std::string(subject()) + " does not hold: " + error.what());
  }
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

/// The parts of a step that a rule uses. All the others must be empty, since no check reads them.
struct Parts {
  static constexpr std::size_t some = SIZE_MAX;

  std::size_t substitutions = 0;  ///< How many, or `some`.
  bool eliminates = false;
  bool numbers = false;
  bool witnesses = false;
  bool bits = false;
  bool adds = false;
  bool bounds = false;  ///< The check then proves `step.bound`.
  bool certificate = false;
};
/// Every rule's check starts with this.
void require_parts(const Step& step, const Parts& parts);

/// Checks the step by its rule.
void check_step(const Claim& claim);

#define QPRO_DECLARE_CHECK(value, name) void check_##name(const Claim& claim);
QPRO_REGISTRY(QPRO_SKIP, QPRO_SKIP, QPRO_DECLARE_CHECK)

/// As `check_roof_duality`, for a first step. It needs no rows but the problem's own.
void check_opening(const Problem& problem, const Step& step, bool keeps_all_optima);

/// The steps, the problem that they leave, its pairs and its bound.
void check_reduction(const Problem& problem, const Reduction& reduction, bool keeps_all_optima,
                     unsigned threads = 1);

/// The offset, the bounds that steps proved, and the roof bound of the other components.
Integer final_bound(const Replay& problem);

/// A problem in which trees of coupled copies stand for the variables of another.
struct Trees {
  const Problem& problem;
  Integer scale = 1;            ///< Of its units against the other's.
  std::vector<Variable> owner;  ///< For each copy, the variable that it stands for.
  /// Parents precede their children, and `variable` is the tree's root.
  std::vector<Coupling> couplings{};
};

/// That merging the copies gives `reduced`, and, if `proved`, that no optimum breaks a coupling.
void check_trees(const Problem& reduced, const Trees& trees, bool proved);

/// That the chains and their problem lie on the chip, and stand for `reduced`.
void check_embedding(const Problem& reduced, const Embedding& embedding);

/// That every optimum of the capped problem keeps its couplings, and so is one of `reduced`.
void check_capping(const Problem& reduced, const Capping& capping);

}  // namespace qpro::checking
