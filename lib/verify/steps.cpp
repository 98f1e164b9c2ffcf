// Sends each step to its rule's check, once it has that rule's shape.
#include <algorithm>
#include <array>
#include <set>

#include "verify/checks.hpp"

namespace qpro::checking {
namespace {

constexpr std::size_t some = SIZE_MAX;

/// Which parts of a step a rule uses. All the others must be empty, since no check reads them.
struct Shape {
  void (*check)(const Claim&);
  std::size_t substitutions;  ///< How many, or `some`. With none, the step eliminates.
  bool numbers = false;
  bool witnesses = false;
  bool bits = false;
};

constexpr std::array<Shape, rule_count> shape_by_rule{{
    {.check = check_rule1, .substitutions = 1, .numbers = true},
    {.check = check_rule2, .substitutions = 1, .numbers = true},
    {.check = check_rule3, .substitutions = 2, .numbers = true},
    {.check = check_rule5, .substitutions = 1},
    {.check = check_window, .substitutions = 1, .numbers = true, .witnesses = true},
    {.check = check_window, .substitutions = 1, .numbers = true, .witnesses = true},
    {.check = check_elimination, .substitutions = 0, .numbers = true, .bits = true},
    {.check = check_symmetry, .substitutions = 1},
    {.check = check_roof_duality, .substitutions = some},
    {.check = check_probing, .substitutions = some, .witnesses = true, .bits = true},
    {.check = check_cycles,
     .substitutions = some,
     .numbers = true,
     .witnesses = true,
     .bits = true},
    {.check = check_block, .substitutions = 0, .bits = true},
    {.check = check_treewidth, .substitutions = some, .witnesses = true},
    {.check = check_search, .substitutions = some, .witnesses = true},
}};

bool fits(const Step& step, const Shape& shape) {
  const std::size_t count = step.substitutions.size();
  const bool eliminates = shape.substitutions == 0;
  return (shape.substitutions == some ? count > 0 : count == shape.substitutions) &&
         eliminates != step.eliminated.empty() && (eliminates || step.boundary.empty()) &&
         (shape.numbers || step.numbers.empty()) && (shape.witnesses || step.witnesses.empty()) &&
         (shape.bits || step.bits.empty());
}

void require_variables_present(const Replay& problem, const Step& step) {
  const auto require_present = [&problem](Variable v) {
    require(problem.has(v), "it names a variable that is not in the problem at that point");
  };
  for (const Substitution& substitution : step.substitutions) {
    require_present(substitution.variable);
    if (!substitution.is_fixing()) require_present(substitution.source);
  }
  for (const Variable v : step.eliminated) require_present(v);
  for (const Variable v : step.boundary) require_present(v);
  for (const Variable v : step.witnesses) {
    if (v != no_variable) require_present(v);
  }
}

}  // namespace

void check_step(const Claim& claim) {
  const auto rule = static_cast<std::size_t>(claim.step.rule);
  require(rule < rule_count && fits(claim.step, shape_by_rule[rule]),
          "its parts are not those of its rule");
  require_variables_present(claim.problem, claim.step);
  shape_by_rule[rule].check(claim);
}

std::uint32_t literal_among(const std::vector<Variable>& variables, Variable v, bool value) {
  const auto found = std::lower_bound(variables.begin(), variables.end(), v);
  require(found != variables.end() && *found == v, "it names a variable of another component");
  return 2 * static_cast<std::uint32_t>(found - variables.begin()) + (value ? 1 : 0);
}

std::vector<Variable> component_of(const Replay& problem, Variable start) {
  std::set<Variable> found{start};
  for (std::vector<Variable> waiting{start}; !waiting.empty();) {
    const Variable v = waiting.back();
    waiting.pop_back();
    for (const auto& entry : problem.row(v)) {
      if (found.insert(entry.first).second) waiting.push_back(entry.first);
    }
  }
  return {found.begin(), found.end()};
}

}  // namespace qpro::checking
