#include "qpro/reduce.hpp"

#include <numeric>

#include "model/labels.hpp"
#include "reduce/one_budget.hpp"
#include "reduce/reducer.hpp"

namespace qpro {
namespace {

using reducing::index_of;
using reducing::Reducer;
using reducing::Sequel;
using reducing::Techniques;

Techniques chosen_techniques(const ReduceOptions& options) {
  Techniques chosen = reducing::techniques_of(options.level);
  for (const Technique technique : options.enable) chosen.set(index_of(technique));
  for (const Technique technique : options.disable) chosen.reset(index_of(technique));
  return chosen;
}

Reduction run_techniques(const Problem& problem, const ReduceOptions& options, Sequel sequel) {
  const Techniques techniques = chosen_techniques(options);
  if (options.level == Level::none && techniques.none() && !options.shrink_penalties &&
      problem.variable_count() > 0) {
    Reduction unchanged;
    unchanged.problem = problem;
    unchanged.kept.resize(problem.variable_count());
    std::iota(unchanged.kept.begin(), unchanged.kept.end(), 0);
    return unchanged;
  }
  return needs_wide_arithmetic(problem)
             ? Reducer<Integer>(problem, techniques, options).run(problem, sequel)
             : Reducer<std::int64_t>(problem, techniques, options).run(problem, sequel);
}

Reduction reduce_and_label(const Problem& problem, const ReduceOptions& options, Sequel sequel) {
  Reduction result = run_techniques(problem, options, sequel);
  result.problem.domain = problem.domain;
  result.problem.decimals = problem.decimals;
  result.problem.labels = labels_of_part(problem.labels, result.kept);
  return result;
}

}  // namespace

Reduction reduce(const Problem& problem, const ReduceOptions& options) {
  return reduce_and_label(problem, options, Sequel::own_budgets);
}

Reduction reducing::reduce_on_one_budget(const Problem& problem, const ReduceOptions& options) {
  return reduce_and_label(problem, options, Sequel::none);
}

}  // namespace qpro
