// The steps that rest on a proof about constraints.
#include <numeric>

#include "verify/core/constraint_proof.hpp"
#include "verify/core/incumbent.hpp"

namespace qpro::checking {
namespace {

Variable place_in(const std::vector<Variable>& component, Variable v) {
  return v == no_variable ? v : literal_among(component, v, false) / 2;
}

ConstraintProof proof_about(const std::vector<Variable>& component, record::Numbers packed) {
  return ConstraintProof::unpack(packed, static_cast<Variable>(component.size()));
}

/// Throws unless the variables' images are a permutation that keeps every cost.
void require_automorphism(const Costs& costs, const std::vector<Variable>& image) {
  Costs mapped(image.size());
  std::vector<bool> reached(image.size());
  for (Variable v = 0; v < image.size(); ++v) {
    require(image[v] != no_variable && !reached[image[v]], "its symmetry is no permutation");
    reached[image[v]] = true;
  }
  for (Variable v = 0; v < image.size(); ++v) {
    mapped.linear[image[v]] = costs.linear[v];
    for (const auto& [other, value] : costs.edges[v]) mapped.edges[image[v]][image[other]] = value;
  }
  require(mapped == costs, "its symmetry changes the problem");
}

}  // namespace

/// A substitution that the incumbent and all of the box obey keeps an optimum.
void check_constraints(const Claim& claim) {
  const auto [substitutions, bits, bound, packed] = record::read<record::Constraints>(claim.step);
  if (bound) {
    require(absolute(bound->value) <= max_working_magnitude, "its numbers are too large");
    const std::vector<Variable> component = component_of(claim.problem, bound->variable);
    const ConstraintProof proof = proof_about(component, packed);
    require(BoxCheck(Costs::of(claim.problem, component), proof, -bound->value - 1, claim.limit)
                .empty(),
            "its proof does not reach its bound");
    return;
  }
  const Incumbent incumbent(claim, bits);
  const std::vector<Variable>& component = incumbent.component;
  const ConstraintProof proof = proof_about(component, packed);
  BoxCheck box(Costs::of(claim.problem, component), proof, -incumbent.cutoff, claim.limit);
  for (const auto& [variable, source, flipped] : substitutions) {
    require(incumbent.obeys({variable, source, flipped}), "it drops its own assignment");
    const Variable v = place_in(component, variable);
    const Variable s = place_in(component, source);
    const Condition wrong = Condition::of(v, !flipped);
    require(s == no_variable ? box.rules_out(wrong, wrong)
                             : box.rules_out(wrong, Condition::of(s, false)) &&
                                   box.rules_out(wrong.negation(), Condition::of(s, true)),
            "its proof does not rule out the other values");
  }
}

/// An optimum that sets a variable of the anchor's orbit has an image that sets the anchor. So some
/// optimum clears all of the orbit that the anchor excludes.
void check_orbit(const Claim& claim) {
  const auto view = record::read<record::Orbit>(claim.step);
  require(!claim.keeps_all_optima, "it drops optima");
  require(view.anchor != no_variable, "it has no anchor");
  const std::vector<Variable> component = component_of(claim.problem, view.anchor);
  const Costs costs = Costs::of(claim.problem, component);
  require(view.images.size() % component.size() == 0, "its symmetry is no permutation");
  std::vector<std::vector<Variable>> generators;
  for (const Variable v : view.images) {
    if (generators.empty() || generators.back().size() == component.size())
      generators.emplace_back();
    generators.back().push_back(place_in(component, v));
  }
  for (const std::vector<Variable>& image : generators) require_automorphism(costs, image);

  const Variable anchor = place_in(component, view.anchor);
  std::vector<Variable> orbit{anchor};
  std::vector<bool> reached(component.size());
  reached[anchor] = true;
  for (std::size_t next = 0; next < orbit.size(); ++next) {
    for (const std::vector<Variable>& image : generators) {
      if (!reached[image[orbit[next]]]) orbit.push_back(image[orbit[next]]);
      reached[image[orbit[next]]] = true;
    }
  }
  const ConstraintProof proof = proof_about(component, view.proof);
  BoxCheck box(costs, proof, costs.at(view.incumbent), claim.limit);
  std::erase_if(orbit, [&](Variable v) {
    return v == anchor || !box.rules_out(Condition::of(anchor, true), Condition::of(v, true));
  });
  for (const Variable v : orbit) box.impose(Condition::of(v, false));
  for (const auto& [variable, source, value] : view.fixings) {
    const Range range = box.range(place_in(component, variable));
    require(source == no_variable && !box.empty() && range.is_point() && (range.low == 1) == value,
            "its symmetry does not give its fixings");
  }
}

/// The step takes costs away that are never negative, and are zero at every optimum of the result.
void check_shrink(const Claim& claim) {
  const auto view = record::read<record::Shrink>(claim.step);
  require(view.variable != no_variable, "it names no component");
  const std::vector<Variable> component = component_of(claim.problem, view.variable);
  const ConstraintProof proof = proof_about(component, view.proof);
  require(proof.constraints.size() == view.lowered_by.size(), "its proof is not well formed");
  afford(proof.constraints, claim.limit);

  const Costs before = Costs::of(claim.problem, component);
  Costs after = before;
  double load = before.magnitude();
  for (std::size_t k = 0; k < proof.constraints.size(); ++k) {
    const Constraint& constraint = proof.constraints[k];
    auto span = static_cast<double>(absolute(constraint.total) + 1);
    for (const Constraint::Term& term : constraint.terms)
      span += static_cast<double>(absolute(term.coefficient));
    load += static_cast<double>(view.lowered_by[k]) * span * span;
    require(view.lowered_by[k] >= 0, "it raises a penalty");
    require(load <= max_scaled_load, "its numbers are too large");
    if (view.lowered_by[k] > 0) after.add(constraint, -view.lowered_by[k]);
  }
  Costs claimed = before;
  for (const auto& [first, second, value] : view.terms) {
    require(value >= -max_working_magnitude && value <= max_working_magnitude &&
                (load += static_cast<double>(absolute(value))) <= 2 * max_scaled_load,
            "its numbers are too large");
    claimed.add(place_in(component, first), place_in(component, second), -value);
  }
  require(claimed == after, "its terms are not those of its penalties");
  const BoxCheck box(after, proof, after.at(view.incumbent), claim.limit);
  for (std::size_t k = 0; k < proof.constraints.size(); ++k) {
    require(view.lowered_by[k] == 0 || box.keeps(k),
            "its proof does not keep a lowered constraint");
  }
}

std::vector<bool> check_kept(const Problem& problem, record::Numbers packed,
                             const Assignment& incumbent) {
  std::vector<Variable> all(problem.variable_count());
  std::iota(all.begin(), all.end(), 0);
  const Costs costs = Costs::of(Replay(as_maximization(problem)), all);
  const ConstraintProof proof = proof_about(all, packed);
  Limit limit(default_effort, all.size() + problem.edge_count(), packed.size());
  const BoxCheck box(costs, proof, costs.at(incumbent), limit);
  std::vector<bool> kept;
  for (std::size_t k = 0; k < proof.constraints.size(); ++k) kept.push_back(box.keeps(k));
  return kept;
}

}  // namespace qpro::checking
