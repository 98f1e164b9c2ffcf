// Checks of the steps whose reasons are flows.
#include <algorithm>
#include <map>
#include <numeric>

#include "model/arithmetic.hpp"
#include "verify/checks.hpp"
#include "verify/roof.hpp"

namespace qpro::checking {
namespace {

using Values = std::map<Variable, bool>;

Values fixings_of(const Step& step) {
  Values values;
  for (const Substitution& substitution : step.substitutions) {
    require(substitution.is_fixing(), "it does not fix its variables");
    values[substitution.variable] = substitution.flipped;
  }
  return values;
}

/// The value of a whole component.
Integer value_of(const Replay& problem, const Values& values) {
  Integer sum = 0;
  for (const auto& [v, is_one] : values) {
    if (!is_one) continue;
    sum += problem.linear(v);
    for (const auto& [other, value] : problem.row(v)) {
      if (other > v && values.at(other)) sum += value;
    }
  }
  return sum;
}

/// Classes of literals that are known to be equal. The last two stand for false and true.
class Equalities {
 public:
  explicit Equalities(std::size_t variable_count) : parent_(2 * variable_count + 2) {
    std::iota(parent_.begin(), parent_.end(), 0);
  }

  Roof::Literal constant(bool value) const {
    return static_cast<Roof::Literal>(parent_.size()) - (value ? 1 : 2);
  }
  bool are_equal(Roof::Literal a, Roof::Literal b) { return root(a) == root(b); }
  void equate(Roof::Literal a, Roof::Literal b) {
    parent_[root(a)] = root(b);
    parent_[root(a ^ 1U)] = root(b ^ 1U);
  }

 private:
  Roof::Literal root(Roof::Literal literal) {
    while (parent_[literal] != literal) literal = parent_[literal] = parent_[parent_[literal]];
    return literal;
  }

  std::vector<Roof::Literal> parent_;
};

/// Repeats probes. All that it learns holds in every optimum that beats the known assignment, and
/// in that assignment if it is optimal.
class ProbeCheck {
 public:
  ProbeCheck(const Claim& claim, const std::vector<Variable>& component)
      : roof_(claim.problem, component), equalities_(component.size()) {
    require(claim.step.bits.size() == component.size(),
            "its assignment does not fit its component");
    for (std::size_t k = 0; k < component.size(); ++k)
      known_[component[k]] = claim.step.bits[k] != 0;
    known_value_ = value_of(claim.problem, known_);
    rival_value_ = known_value_ + (claim.keeps_all_optima ? 0 : 1);
  }

  void probe(Variable v) {
    const Roof::Literal known = roof_.literal(v, known_.contains(v) && known_.at(v));
    const Roof::Literal rival = known ^ 1U;
    if (!roof_.is_open(known)) return;
    const std::vector<Roof::Literal> after_rival = consequences(rival, rival_value_);
    const std::vector<Roof::Literal> after_known =
        after_rival.empty() ? after_rival : consequences(known, known_value_);
    if (after_known.empty()) {
      settle(after_rival.empty() ? known : rival);
      return;
    }
    roof_.learn(rival, after_rival);
    roof_.learn(known, after_known);
    for (const Roof::Literal literal : after_known) {
      if (std::binary_search(after_rival.begin(), after_rival.end(), literal)) settle(literal);
      if (std::binary_search(after_rival.begin(), after_rival.end(), literal ^ 1U)) {
        equalities_.equate(literal, known);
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
    require(roof_.holds(literal) || (roof_.is_open(literal) && roof_.assume(literal, known_value_)),
            "its probes contradict each other");
  }

  Roof roof_;
  Equalities equalities_;
  Values known_;
  Integer known_value_ = 0;
  Integer rival_value_ = 0;
};

/// Moves past one subtree of a tree in preorder.
void skip_subtree(const std::vector<Variable>& tree, std::size_t& at) {
  for (std::size_t missing = 1; missing > 0; ++at) {
    require(at < tree.size(), "its tree is cut short");
    missing = tree[at] == no_variable ? missing - 1 : missing + 1;
  }
}

}  // namespace

// Flipping a set of the fixed variables away from their values must never pay. In spin form it
// costs each one's field in favour of its value, and each agreeing edge that the set cuts. It wins
// at most each one's other edges. No set wins if a flow along the agreeing edges covers every
// variable's shortfall from the others' surplus.
void check_roof_duality(const Claim& claim) {
  const Values values = fixings_of(claim.step);
  std::map<Variable, Flow::Node> node_of;
  for (const auto& entry : values) node_of.emplace(entry.first, node_of.size());
  const auto source = static_cast<Flow::Node>(values.size());
  const Flow::Node sink = source + 1;
  Flow flow(values.size() + 2);
  Integer shortfall = 0;
  for (const auto& [v, is_one] : values) {
    Integer surplus = is_one ? field_of(claim.problem, v) : -field_of(claim.problem, v);
    for (const auto& [other, value] : claim.problem.row(v)) {
      const auto fixed = values.find(other);
      if (fixed == values.end() || (fixed->second == is_one) != (value > 0)) {
        surplus -= absolute(value);
      } else if (other > v) {
        flow.join(node_of[v], node_of[other], absolute(value));
      }
    }
    flow.join(node_of[v], surplus > 0 ? source : sink, absolute(surplus));
    shortfall += std::max<Integer>(-surplus, 0);
  }
  require(flow.send(source, sink, unlimited) == shortfall, "no flow supports its values");
  require(!claim.keeps_all_optima || flow.reached().size() == values.size() + 1, "it drops optima");
}

void check_probing(const Claim& claim) {
  ProbeCheck check(claim, component_of(claim.problem, claim.step.substitutions[0].variable));
  for (const Variable v : claim.step.witnesses) check.probe(v);
  check.require_proved(claim.step.substitutions);
}

void check_search(const Claim& claim) {
  const auto& [problem, step, keeps_all_optima] = claim;
  require(!keeps_all_optima, "it may drop optima");
  const std::vector<Variable> component = component_of(problem, step.substitutions[0].variable);
  const Values values = fixings_of(step);
  const auto is_same = [](Variable v, const auto& entry) { return v == entry.first; };
  require(std::equal(component.begin(), component.end(), values.begin(), values.end(), is_same),
          "it does not fix one whole component");

  const Integer better = value_of(problem, values) + 1;
  const std::vector<Variable>& tree = step.witnesses;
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
