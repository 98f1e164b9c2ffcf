#pragma once

#include <cstdint>
#include <initializer_list>

#include "base/assert.hpp"
#include "base/meter.hpp"
#include "bounds/flow/pipework.hpp"
#include "model/arithmetic.hpp"
#include "model/graph.hpp"
#include "model/step_views.hpp"
#include "qpro/reduction.hpp"

namespace qpro::reducing {

/// The most neighbours that eliminated variables may have between them.
inline constexpr std::size_t max_boundary = 3;

/// A proved bound on a component as it stood after some of the steps.
struct BoundOffer {
  std::size_t steps_before = 0;
  Technique technique{};
  std::vector<Variable> component;
  Problem problem;  ///< The component then, as a maximisation.
  Integer bound = 0;
  Step proof;
};

/// What a technique works on. It reads the graph and proposes steps; only `apply` changes the
/// problem, and it records each change.
template <typename Weight>
class Workspace {
 public:
  /// The graph starts without the variables that are `fixed`. Their step is the caller's to record.
  Workspace(const Problem& problem, bool keep_all_optima, Meter& work,
            const std::vector<Substitution>& fixed = {}, unsigned threads = 1)
      : graph(problem, fixed, threads),
        meter(work),
        sign_(sign_of(problem.sense)),
        keep_all_optima_(keep_all_optima) {}

  bool keeps_all_optima() const { return keep_all_optima_; }
  /// Whether a move that gains this much lets us give up the assignments that it starts from.
  bool suffices(Weight gain) const { return gain >= (keep_all_optima_ ? 1 : 0); }

  /// An empty step with these numbers, turned into the user's signs. It lasts until the next call.
  Step& draft(Rule rule, std::initializer_list<Weight> numbers = {});
  /// The factor that turns the numbers of the graph into the user's, and back.
  int sign() const { return sign_; }
  void add_number(Step& step, Integer number) const { step.numbers.push_back(number * sign_); }

  /// Adds the step's terms and makes its substitutions.
  void apply(const Step& step);
  /// Offers a proof that the component, as it stands, cannot pass `bound`. It becomes a step if it
  /// is still the best there is at the end.
  void offer_bound(const std::vector<Variable>& component, Integer bound, Step proof);
  /// Replaces the step's eliminated variables by their effect on its boundary. Returns false, and
  /// changes nothing, if that effect is not quadratic.
  bool apply_if_quadratic(const Step& step);

  /// Whether the dearer tests of the standard level may still run. Their successes earn them more.
  bool may_look_closely(std::int64_t reserve = 0) const { return allowance + reserve > 0; }
  void spend_allowance(std::uint64_t operations) {
    allowance -= static_cast<std::int64_t>(operations);
    meter.spend(operations);
  }

  Graph<Weight> graph;
  Meter& meter;
  StepList steps;
  std::vector<BoundOffer> offers;
  Technique running = Technique::rules;
  std::int64_t allowance = 0;
  /// For each variable, whether its component was found to have no constraints worth using.
  std::vector<bool> unconstrained;
  bool has_sought_symmetry = false;
  bool flow_was_maximal = false;  ///< Whether roof duality last ran to its end.
  bounds::EarlierFlow earlier_flow;
  std::vector<Substitution> ties_since_flow;  ///< Kept only while there is an earlier flow.

 private:
  int sign_;
  bool keep_all_optima_;
  Step draft_;
};

}  // namespace qpro::reducing
