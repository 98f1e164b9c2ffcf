// A margin is the left side of a rule's inequality, signed so that the rule holds from 0 upwards.
#include "qpro/sensitivity.hpp"

#include <numeric>

#include "model/arithmetic.hpp"

namespace qpro {
namespace {

FixingMargin margin_of(const Step& step, int sign) {
  // The evidence of each of the paper's rules is the list of its inequality's summands.
  const Integer left_side = std::accumulate(step.numbers.begin(), step.numbers.end(), Integer{0});
  return {.rule = step.rule,
          .variable = step.substitutions.front().variable,
          .partner = step.rule == Rule::rule3 ? step.substitutions.back().variable : no_variable,
          .margin = left_side * (step.rule == Rule::rule2 ? -sign : sign)};
}

std::vector<FreeDistance> free_distances(const Reduction& reduction, int sign) {
  const Problem& left = reduction.problem;
  std::vector<FreeDistance> distances;
  distances.reserve(left.variable_count());
  for (Variable i = 0; i < left.variable_count(); ++i) {
    const Integer gain = left.linear[i] * sign;
    distances.push_back({.variable = reduction.kept[i], .to_one = -gain, .to_zero = gain});
  }
  left.for_each_edge([&](Variable i, Variable j, Integer weight) {
    const Integer gain = weight * sign;
    for (const Variable end : {i, j}) {
      (gain < 0 ? distances[end].to_one : distances[end].to_zero) += absolute(gain);
    }
  });
  return distances;
}

}  // namespace

Sensitivity sensitivity(const Problem& problem) {
  const Reduction reduction = reduce(problem, {.level = Level::paper});
  const int sign = sign_of(problem.sense);

  Sensitivity margins;
  margins.fixings.reserve(reduction.steps.size());
  for (std::size_t index = 0; index < reduction.steps.size(); ++index) {
    margins.fixings.push_back(margin_of(reduction.steps[index], sign));
  }
  for (const auto& [first, second, margin] : reduction.exclusive_pairs) {
    margins.pairs.push_back({reduction.kept[first], reduction.kept[second], margin});
  }
  margins.free = free_distances(reduction, sign);
  return margins;
}

}  // namespace qpro
