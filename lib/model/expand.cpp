// The way back through a reduction's steps, last step first.
#include <string>

#include "model/records.hpp"
#include "qpro/reduction.hpp"

namespace qpro {
namespace {

void undo_step(const Step& step, Assignment& values) {
  const auto value_of = [&values](Variable variable) -> std::uint8_t& {
    if (variable >= values.size()) values.resize(std::size_t{variable} + 1);
    return values[variable];
  };
  for (auto it = step.substitutions.rbegin(); it != step.substitutions.rend(); ++it) {
    const bool source = !it->is_fixing() && value_of(it->source) != 0;
    value_of(it->variable) = source != it->flipped ? 1 : 0;
  }
  std::size_t state = 0;
  for (std::size_t k = 0; k < step.boundary.size(); ++k) {
    state |= std::size_t{value_of(step.boundary[k])} << k;
  }
  for (std::size_t e = 0; e < step.eliminated.size(); ++e) {
    value_of(step.eliminated[e]) = step.bits.at(state * step.eliminated.size() + e);
  }
}

}  // namespace

void record::undo(const StepList& steps, Assignment& values) {
  for (std::size_t index = steps.size(); index-- > 0;) undo_step(steps[index], values);
}

Assignment expand(const Reduction& reduction, const Assignment& assignment) {
  if (assignment.size() != reduction.kept.size()) {
    throw Error("the solution has " + std::to_string(assignment.size()) +
                " values, but the reduced problem has " + std::to_string(reduction.kept.size()) +
                " variables");
  }
  Assignment values(reduction.kept.empty() ? 0 : std::size_t{reduction.kept.back()} + 1);
  for (std::size_t i = 0; i < assignment.size(); ++i) {
    values.at(reduction.kept[i]) = assignment[i] != 0 ? 1 : 0;
  }
  record::undo(reduction.steps, values);
  return values;
}

Integer value_added(const Reduction& reduction, const Assignment& original) {
  const auto is_one = [&original](Variable v) { return v == no_variable || original.at(v) != 0; };
  const StepList& steps = reduction.steps;
  Integer sum = 0;
  for (std::size_t index = 0; index < steps.size() && steps.changes_weights(); ++index) {
    const Step step = steps[index];
    for (const auto& [first, second, value] : step.added) {
      if (is_one(first) && is_one(second)) sum += value;
    }
  }
  return sum;
}

}  // namespace qpro
