#include "explain/explainer.hpp"

namespace qpro::explain {
namespace {

std::string semidefinite_reason(const Wording& words, const Step& step) {
  if (step.bound) {
    return fill(
        "With a vector in place of each variable, the component of {} can be solved almost "
        "exactly. That removes nothing, but bounds what any assignment can reach.",
        {words.name(step.bound->variable)});
  }
  return fill(
      "With a vector in place of each variable, a component can be solved almost exactly, which "
      "bounds each of its cases. No case that treats {} differently beats a known assignment.",
      {counted(step.substitutions.size(), "variable")});
}

Inequality semidefinite_inequality(const Wording& words, const Timeline& before, const Step& step) {
  if (!step.bound) return keeps_the_optimum(words, before, step);
  return {fill("the component's {} {} the bound", {words.optimum(), words.no_better()}),
          fill("{} {} {}", {words.optimum(), words.no_better(), words.number(step.bound->value)})};
}

}  // namespace

const Explainer semidefinite_explainer{"Semidefinite bound", semidefinite_reason,
                                       semidefinite_inequality};

}  // namespace qpro::explain
