#pragma once

#include "model/arithmetic.hpp"
#include "model/merger.hpp"
#include "verify/core/checks.hpp"

namespace qpro::checking {

/// A whole component, with an assignment that a step keeps and compares all others with.
struct Incumbent {
  /// The component is that of the step's first substitution.
  Incumbent(const Claim& claim, record::Bits bits)
      : component(component_of(claim.problem, claim.step.substitutions.at(0).variable)),
        values(bits.begin(), bits.end()) {
    require(bits.size() == component.size(), "its assignment does not fit its component");
    for (const Variable v : component) {
      if (!is_one(v)) continue;
      value += claim.problem.linear(v);
      for (const auto& [other, weight] : claim.problem.row(v))
        value += other > v && is_one(other) ? weight : 0;
    }
    cutoff = value + (claim.keeps_all_optima ? 0 : divisor_of(claim.problem, component));
  }

  /// For a step that fixes all of the component.
  static Incumbent fixed_by(const Claim& claim) {
    const std::vector<Substitution>& fixings = claim.step.substitutions;
    const std::vector<Variable> all = component_of(claim.problem, fixings.at(0).variable);
    require(fixings.size() == all.size(), "it does not fix one whole component");
    constexpr std::uint8_t unset = 2;
    Assignment bits(all.size(), unset);
    for (const auto& [v, source, is_one] : fixings) {
      require(source == no_variable, "it does not fix its variables");
      require(std::exchange(bits[literal_among(all, v, false) / 2], is_one) == unset,
              "it fixes a variable twice");
    }
    return {claim, bits};
  }

  /// Any two values of a component differ by a multiple of this.
  static Integer divisor_of(const Replay& problem, const std::vector<Variable>& variables) {
    Integer divisor = 0;
    for (std::size_t at = 0; at < variables.size() && divisor != 1; ++at) {
      divisor = gcd_of(divisor, problem.linear(variables[at]));
      for (const auto& entry : problem.row(variables[at])) divisor = gcd_of(divisor, entry.second);
    }
    return std::max<Integer>(divisor, 1);
  }

  /// `no_variable` is the constant 1.
  bool is_one(Variable v) const {
    return v == no_variable || values[literal_among(component, v, false) / 2] != 0;
  }
  bool obeys(const Substitution& each) const {
    return is_one(each.variable) == ((!each.is_fixing() && is_one(each.source)) != each.flipped);
  }

  std::vector<Variable> component;
  Assignment values;
  Integer value = 0;
  /// The least value that another assignment must have for the step to owe it anything.
  Integer cutoff = 0;
};

/// `equalities` has a place for each variable of the component, and then one for the constant 1.
inline bool implies(Merger& equalities, const std::vector<Variable>& component,
                    const Substitution& claimed) {
  const auto leader = [&](Variable v) {
    return equalities.leader_of(v == no_variable ? static_cast<Variable>(component.size())
                                                 : literal_among(component, v, false) / 2);
  };
  const Merger::Link own = leader(claimed.variable);
  const Merger::Link source = leader(claimed.source);
  return own.leader == source.leader &&
         (own.flipped != source.flipped) == (claimed.flipped != claimed.is_fixing());
}

}  // namespace qpro::checking
