// Checks of the steps whose reasons are flows under assumptions.
#include <algorithm>

#include "verify/core/incumbent.hpp"
#include "verify/core/roof.hpp"

namespace qpro::checking {
namespace {

/// Repeats probes. All that it learns holds in every optimum that beats the incumbent, and
/// in that assignment if it is optimal.
class ProbeCheck {
 public:
  ProbeCheck(const Claim& claim, record::Bits incumbent)
      : incumbent_(claim, incumbent), roof_(claim, incumbent_.component), equalities_(one() + 1) {}

  void probe(Variable v) {
    const Roof::Literal incumbent = roof_.literal(v, incumbent_.is_one(v));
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
        equate(literal, incumbent);
      }
    }
  }

  void require_proved(record::Substitutions substitutions) {
    for (const Roof::Literal literal : roof_.forced()) equate(literal, 2 * one() + 1);
    for (const Substitution& each : substitutions) {
      require(implies(equalities_, incumbent_.component, each),
              "its probes do not prove all that it concludes");
    }
  }

 private:
  Variable one() const { return static_cast<Variable>(incumbent_.component.size()); }
  void equate(Roof::Literal a, Roof::Literal b) { equalities_.merge(a / 2, b / 2, a % 2 != b % 2); }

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

  Incumbent incumbent_;
  Roof roof_;
  Merger equalities_;
};

/// Moves past one subtree of a tree in preorder.
void skip_subtree(record::Variables tree, std::size_t& at) {
  for (std::size_t missing = 1; missing > 0; ++at) {
    require(at < tree.size(), "its tree is cut short");
    missing = tree[at] == no_variable ? missing - 1 : missing + 1;
  }
}

}  // namespace

void check_probing(const Claim& claim) {
  const auto [substitutions, incumbent, probes] = record::read<record::Probing>(claim.step);
  ProbeCheck check(claim, incumbent);
  for (const Variable v : probes) check.probe(v);
  check.require_proved(substitutions);
}

void check_search(const Claim& claim) {
  const record::Variables tree = record::read<record::Search>(claim.step).tree;
  require(!claim.keeps_all_optima, "it may drop optima");
  const Incumbent incumbent = Incumbent::fixed_by(claim);
  const Integer better = incumbent.cutoff;
  Roof roof(claim, incumbent.component);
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
