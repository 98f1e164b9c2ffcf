// Runs the techniques, cheapest first, until none finds more or the budget is spent.
#include "qpro/reduce.hpp"

#include <algorithm>
#include <bitset>
#include <utility>

#include "model/labels.hpp"
#include "reduce/agenda.hpp"
#include "reduce/techniques.hpp"

namespace qpro {
namespace reducing {
namespace {

using Techniques = std::bitset<technique_count>;

constexpr std::size_t index_of(Technique technique) { return static_cast<std::size_t>(technique); }

Techniques chosen_techniques(const ReduceOptions& options) {
  constexpr std::array<std::size_t, 4> count_by_level{0, index_of(Technique::elimination),
                                                      index_of(Technique::blocks), technique_count};
  Techniques chosen;
  for (std::size_t i = 0; i < count_by_level.at(static_cast<std::size_t>(options.level)); ++i) {
    chosen.set(i);
  }
  for (const Technique technique : options.enable) chosen.set(index_of(technique));
  for (const Technique technique : options.disable) chosen.reset(index_of(technique));
  return chosen;
}

template <typename Weight>
class Reducer {
 public:
  Reducer(const Problem& problem, const ReduceOptions& options, Reduction& result)
      : options_(options),
        techniques_(chosen_techniques(options)),
        result_(result),
        meter_([this] { return report_progress(); }),
        space_(problem, options.keep_all_optima, meter_),
        agenda_(problem.variable_count()) {}

  void run(const Problem& problem) {
    space_.allowance = 3'000'000 + 4 * static_cast<std::int64_t>(problem.edge_count());
    for (Variable v = 0; v < graph().size(); ++v) schedule(v);
    run_standard();
    finish(problem);
  }

 private:
  Graph<Weight>& graph() { return space_.graph; }
  bool uses(Technique technique) const { return techniques_[index_of(technique)]; }

  bool report_progress() {
    return !options_.monitor || options_.monitor({name_of(running_), 0, graph().variable_count()});
  }

  /// Runs one technique and credits it with what happens. Returns whether it took a step.
  template <typename Work>
  bool run_technique(Technique technique, Work&& work) {
    if (!uses(technique) || meter_.interrupted()) return false;
    running_ = technique;
    const TechniqueStatistics before{space_.steps.size(), graph().variable_count(), meter_.spent()};
    work();
    TechniqueStatistics& statistics = result_.statistics[index_of(technique)];
    statistics.steps += space_.steps.size() - before.steps;
    statistics.removed += before.removed - graph().variable_count();
    statistics.work += meter_.spent() - before.work;
    graph().take_changed([this](Variable v) { schedule(v); });
    return space_.steps.size() > before.steps;
  }

  void schedule(Variable v) {
    const std::uint32_t degree = graph().degree(v);
    if (uses(Technique::rules)) {
      agenda_.add(Test::single_rules, v, degree);
      agenda_.add(Test::rule3, v, degree);
    }
    if (uses(Technique::elimination) && degree <= max_boundary) {
      agenda_.add(Test::elimination, v, degree);
    }
    if (uses(Technique::pairs)) agenda_.add(Test::pairs, v, degree);
    if (uses(Technique::triangles) && degree <= max_triangle_degree) {
      agenda_.add(Test::triangles, v, degree);
    }
  }

  void run_local_tests() {
    struct Local {
      Technique technique;
      void (*attempt)(Workspace<Weight>&, Variable);
    };
    static constexpr std::array<Local, 5> tests{{{Technique::rules, try_single_rules},
                                                 {Technique::rules, try_rule3},
                                                 {Technique::elimination, try_elimination},
                                                 {Technique::pairs, try_pairs},
                                                 {Technique::triangles, try_triangles}}};
    std::vector<Variable> batch;
    while (const std::optional<Test> test = agenda_.take(batch)) {
      const Local& local = tests[static_cast<std::size_t>(*test)];
      const bool found = run_technique(local.technique, [&] {
        for (const Variable v : batch) {
          if (graph().has(v) && !meter_.interrupted()) local.attempt(space_, v);
        }
        meter_.spend(batch.size());
      });
      if (found && local.technique == Technique::rules) ++result_.passes;
    }
  }

  bool run_standard_round() {
    const std::size_t steps_before = space_.steps.size();
    run_local_tests();
    if (run_technique(Technique::pairs, [this] { tie_twins(space_); })) run_local_tests();
    if (run_technique(Technique::symmetry, [this] { break_symmetries(space_); })) run_local_tests();
    if (!bound_ || steps_at_bound_ != space_.steps.size()) {
      run_technique(Technique::roof_duality, [this] {
        bound_ = apply_roof_duality(space_);
        steps_at_bound_ = space_.steps.size();
      });
    }
    return space_.steps.size() > steps_before;
  }

  void run_standard() {
    while (run_standard_round()) {
    }
  }

  void finish(const Problem& problem) {
    const int sign = sign_of(problem.sense);
    result_.interrupted = meter_.interrupted();
    result_.kept = graph().variables();
    result_.problem = space_.steps.empty() ? problem : graph().extract(result_.kept, problem.sense);
    result_.problem.offset = graph().offset() * sign;
    if (result_.kept.empty()) {
      result_.bound = result_.problem.offset;
    } else if (bound_ && steps_at_bound_ == space_.steps.size()) {
      result_.bound = *bound_ * sign;
    }
    result_.steps = std::move(space_.steps);
  }

  const ReduceOptions& options_;
  Techniques techniques_;
  Reduction& result_;
  Meter meter_;
  Workspace<Weight> space_;
  Agenda agenda_;
  Technique running_ = Technique::rules;
  std::optional<Weight> bound_;
  std::size_t steps_at_bound_ = 0;
};

}  // namespace
}  // namespace reducing

Reduction reduce(const Problem& problem, const ReduceOptions& options) {
  Reduction result;
  if (needs_wide_arithmetic(problem)) {
    reducing::Reducer<Integer>(problem, options, result).run(problem);
  } else {
    reducing::Reducer<std::int64_t>(problem, options, result).run(problem);
  }
  result.problem.domain = problem.domain;
  result.problem.decimals = problem.decimals;
  result.problem.labels = labels_of_part(problem.labels, result.kept);
  if (options.level != Level::none) {
    result.exclusive_pairs =
        reducing::find_exclusive_pairs(result.problem, options.keep_all_optima);
  }
  return result;
}

}  // namespace qpro
