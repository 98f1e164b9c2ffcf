#include "report/facts.hpp"

#include <algorithm>

#include "model/arithmetic.hpp"

namespace qpro::report {
namespace {

Integer largest_coefficient(const Problem& problem) {
  Integer largest = 0;
  for (const IntegerArray* values : {&problem.linear, &problem.quadratic}) {
    for (std::size_t i = 0; i < values->size(); ++i) {
      largest = std::max(largest, absolute((*values)[i]));
    }
  }
  return largest;
}

/// Rounded to the nearest.
Integer ratio_in_hundredths(Integer top, Integer bottom) {
  for (; top > Integer{1} << 110; top /= 2) bottom /= 2;
  return bottom == 0 ? 100 : (top * 100 + bottom / 2) / bottom;
}

}  // namespace

Removals count_removals(const StepList& steps) {
  Removals removals;
  for (std::size_t index = 0; index < steps.size(); ++index) {
    const Step step = steps[index];
    for (const Substitution& substitution : step.substitutions) {
      ++(substitution.is_fixing() ? removals.fixed : removals.tied);
    }
    removals.eliminated += step.eliminated.size();
    removals.by_rule.at(static_cast<std::size_t>(step.rule)) +=
        step.substitutions.size() + step.eliminated.size();
  }
  return removals;
}

CapFacts cap_facts(const Problem& reduced, const Capping& capping) {
  CapFacts facts{.largest_before = largest_coefficient(reduced),
                 .largest_after = largest_coefficient(capping.problem)};
  facts.growth = ratio_in_hundredths(facts.largest_after, facts.largest_before);
  Variable last = no_variable;
  for (const Coupling& coupling : capping.couplings) {
    if (coupling.variable != last) ++facts.split_variables;
    last = coupling.variable;
    facts.largest_penalty = std::max(facts.largest_penalty, absolute(coupling.penalty));
  }
  return facts;
}

}  // namespace qpro::report
