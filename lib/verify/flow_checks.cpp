// Checks of the steps whose reasons are flows under assumptions.
#include <algorithm>

#include "model/arithmetic.hpp"
#include "verify/checks.hpp"
#include "verify/equalities.hpp"
#include "verify/incumbent.hpp"
#include "verify/roof.hpp"

namespace qpro::checking {
namespace {

/// Repeats probes. All that it learns holds in every optimum that beats the incumbent, and
/// in that assignment if it is optimal.
class ProbeCheck {
 public:
  ProbeCheck(const Claim& claim, const std::vector<Variable>& component)
      : roof_(claim.problem, component),
        equalities_(component.size()),
        incumbent_(claim, values_in_bits(claim.step, component)) {
    require(ProbingStep(claim.step).incumbent().size() == component.size(),
            "its assignment does not fit its component");
  }

  void probe(Variable v) {
    const Roof::Literal incumbent =
        roof_.literal(v, incumbent_.values.contains(v) && incumbent_.values.at(v));
    const Roof::Literal rival = incumbent ^ 1U;
    if (!roof_.is_open(incumbent)) return;
    const std::vector<Roof::Literal> after_rival = consequences(rival, incumbent_.cutoff);
    const std::vector<Roof::Literal> after_incumbent =
        after_rival.empty() ? after_rival : consequences(incumbent, incumbent_.value);
    if (after_incumbent.empty()) {
      settle(after_rival.empty() ? incumbent : rival);
      return;
    }
    roof_.learn(rival, after_rival);
    roof_.learn(incumbent, after_incumbent);
    for (const Roof::Literal literal : after_incumbent) {
      if (std::binary_search(after_rival.begin(), after_rival.end(), literal)) settle(literal);
      if (std::binary_search(after_rival.begin(), after_rival.end(), literal ^ 1U)) {
        equalities_.equate(literal, incumbent);
      }
    }
  }

  void require_proved(const std::vector<Substitution>& substitutions) {
    for (const Roof::Literal literal : roof_.forced()) {
      equalities_.equate(literal, equalities_.constant(true));
    }
    for (const auto& [v, source, flipped] : substitutions) {
      const Roof::Literal claimed =
          source == no_variable ? equalities_.constant(flipped) : roof_.literal(source, !flipped);
      require(equalities_.are_equal(roof_.literal(v, true), claimed),
              "its probes do not prove all that it concludes");
    }
  }

 private:
  /// What the literal forces, itself included, or nothing if it cannot reach `wanted`.
  std::vector<Roof::Literal> consequences(Roof::Literal literal, Integer wanted) {
    const Roof::Mark mark = roof_.mark();
    roof_.assume(literal, wanted);
    std::vector<Roof::Literal> forced(roof_.forced().begin() + mark.literals, roof_.forced().end());
    roof_.undo(mark);
    std::sort(forced.begin(), forced.end());
    return forced;
  }

  void settle(Roof::Literal literal) {
    require(
        roof_.holds(literal) || (roof_.is_open(literal) && roof_.assume(literal, incumbent_.value)),
        "its probes contradict each other");
  }

  Roof roof_;
  Equalities equalities_;
  Incumbent incumbent_;
};

/// Moves past one subtree of a tree in preorder.
void skip_subtree(const std::vector<Variable>& tree, std::size_t& at) {
  for (std::size_t missing = 1; missing > 0; ++at) {
    require(at < tree.size(), "its tree is cut short");
    missing = tree[at] == no_variable ? missing - 1 : missing + 1;
  }
}

}  // namespace

void check_probing(const Claim& claim) {
  require_parts(claim.step, {.substitutions = Parts::some, .witnesses = true, .bits = true});
  ProbeCheck check(claim, component_of(claim.problem, claim.step.substitutions[0].variable));
  for (const Variable v : ProbingStep(claim.step).probes()) check.probe(v);
  check.require_proved(claim.step.substitutions);
}

void check_search(const Claim& claim) {
  require_parts(claim.step, {.substitutions = Parts::some, .witnesses = true});
  const auto& [problem, step, keeps_all_optima] = claim;
  require(!keeps_all_optima, "it may drop optima");
  const std::vector<Variable> component = component_of(problem, step.substitutions[0].variable);
  const Integer better = Incumbent(claim, whole_component_fixed_by(step, component)).cutoff;
  const std::vector<Variable>& tree = SearchStep(step).tree();
  Roof roof(problem, component);
  std::vector<std::pair<Roof::Literal, Roof::Mark>> cases_left;
  bool may_be_better = roof.bound() >= better;
  std::size_t at = 0;
  while (true) {
    while (may_be_better) {
      require(at < tree.size() && tree[at] != no_variable, "its tree leaves a case open");
      const Roof::Literal zero = roof.literal(tree[at++], false);
      require(roof.is_open(zero), "its tree branches on a variable that is already decided");
      cases_left.emplace_back(zero ^ 1U, roof.mark());
      may_be_better = roof.assume(zero, better);
    }
    // The search may have gone deeper here, before it knew its best assignment.
    skip_subtree(tree, at);
    if (cases_left.empty()) break;
    roof.undo(cases_left.back().second);
    may_be_better = roof.assume(cases_left.back().first, better);
    cases_left.pop_back();
  }
  require(at == tree.size(), "its tree has nodes to spare");
}

}  // namespace qpro::checking
