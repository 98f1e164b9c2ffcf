#include "reduce/reducer.hpp"

#include <algorithm>
#include <atomic>
#include <utility>

#include "base/threads.hpp"
#include "reduce/best_offers.hpp"
#include "reduce/components.hpp"
#include "reduce/opening.hpp"

namespace qpro::reducing {
namespace {

/// The closer looks of the standard level may cost this much without finding anything.
constexpr std::int64_t base_allowance = 500'000;
constexpr std::int64_t allowance_per_edge = 2;

/// Further rounds of the standard level may cost a few times the first, or this much.
constexpr std::uint64_t base_work_for_rounds = 100'000'000;

/// Up to this size the base allowance is most of what a component may spend, so each gets its own.
constexpr std::size_t max_edges_for_own_allowance = 50'000;

/// Threads take small components in batches of about this many edges each.
constexpr std::size_t edges_per_batch = 4000;

/// From the standard level on, each component is probed briefly if it is this small.
constexpr std::size_t max_edges_for_brief_probing = 5000;
constexpr std::uint64_t brief_effort = 11;
/// A budget that removes over a tenth of the variables earns another, up to this many.
constexpr int max_brief_budgets = 4;
/// No other turn waits for that budget, so once probing has paid it may take this much of the rest.
constexpr std::uint32_t brief_percent = 70;

/// Smaller problems start with the local tests, whose steps are easier to follow.
constexpr std::size_t min_edges_for_opening = 50'000;

std::uint64_t operations_of(std::uint64_t effort) {
  return std::min(effort, std::uint64_t{1} << 40) * 1'000'000;
}

}  // namespace

Techniques techniques_of(Level level) {
  Techniques chosen;
#define QPRO_CHOOSE(value, name, first_level) chosen[value] = level >= Level::first_level;
  QPRO_REGISTRY(QPRO_CHOOSE, QPRO_SKIP, QPRO_SKIP)
  return chosen;
}

template <typename Weight>
Reducer<Weight>::Reducer(const Problem& problem, Techniques techniques,
                         const ReduceOptions& options)
    : techniques_(techniques),
      options_(options),
      meter_(UINT64_MAX, [this] { return report_progress(); }),
      space_(open(problem)),
      agenda_(problem.variable_count()),
      turns_done_(problem.variable_count()) {
  space_.allowance =
      base_allowance + allowance_per_edge * static_cast<std::int64_t>(problem.edge_count());
}

template <typename Weight>
Workspace<Weight> Reducer<Weight>::open(const Problem& problem) {
  std::vector<Substitution> fixings;
  if (uses(Technique::roof_duality) && problem.edge_count() > min_edges_for_opening) {
    // The reducer's own meter reports on the workspace, which is yet to be made.
    Meter meter(UINT64_MAX, [&] {
      return !options_.monitor || options_.monitor({name_of(Technique::roof_duality), 0,
                                                    problem.variable_count(), meter.spent()});
    });
    fixings = find_opening<Weight>(problem, meter);
    meter_.take_over(meter);
    result_.statistics[index_of(Technique::roof_duality)] = {fixings.empty() ? 0U : 1U,
                                                             fixings.size(), meter.spent()};
  }
  Workspace<Weight> space(problem, options_.keep_all_optima, meter_, fixings, options_.threads);
  if (!fixings.empty()) {
    space.steps.push_back({.rule = Rule::roof_duality, .substitutions = std::move(fixings)});
  }
  return space;
}

template <typename Weight>
Reduction Reducer<Weight>::run(const Problem& problem, Sequel sequel) && {
  for (Variable v = 0; v < graph().size(); ++v) {
    if (graph().has(v)) schedule(v);
  }
  run_standard();
  if (options_.level >= Level::standard) revisit_small_components(problem.sense);
  const auto is_used = [this](const auto& turn) { return uses(turn.technique); };
  if (std::any_of(component_turns<Weight>.begin(), component_turns<Weight>.end(), is_used)) {
    run_deep(options_.effort);
    if (result_.budget_spent && sequel == Sequel::own_budgets) run_deep_by_component();
  }
  if (options_.shrink_penalties) shrink();

  const int sign = sign_of(problem.sense);
  result_.interrupted = meter_.interrupted();
  result_.kept = graph().variables();
  if (options_.level != Level::none)
    result_.exclusive_pairs = find_exclusive_pairs(space_, result_.kept);
  result_.problem = space_.steps.empty() ? problem : graph().extract(result_.kept, problem.sense);
  result_.problem.offset = graph().offset() * sign;
  if (result_.kept.empty()) {
    result_.bound = result_.problem.offset;
  } else if (has_roof_bound()) {
    result_.bound = bound_after_roof_duality(graph()) * sign;
  }
  QPRO_ASSERT(result_.problem.edge_count() == graph().edge_count());
  result_.steps = std::move(space_.steps);
  take_best_offers(space_, result_);
  return std::move(result_);
}

template <typename Weight>
bool Reducer<Weight>::report_progress() {
  if (!options_.monitor) return true;
  const std::uint64_t rest = budget_end_ - std::min(budget_end_, meter_.spent());
  const double fraction =
      budget_ == 0 ? 0 : 1 - static_cast<double>(rest) / static_cast<double>(budget_);
  return options_.monitor(
      {name_of(space_.running), fraction, graph().variable_count(), meter_.spent()});
}

template <typename Weight>
void Reducer<Weight>::schedule(Variable v) {
  const std::uint32_t degree = graph().degree(v);
#pragma GCC unroll 8
  for (std::size_t test = 0; test < local_turns<Weight>.size(); ++test) {
    const auto& turn = local_turns<Weight>[test];
    if (!uses(turn.technique) || (turn.limit != 0 && degree > turn.limit)) continue;
    agenda_.add(test, v, turn.stage == Stage::row ? degree : 0);
  }
  turns_done_[v] = 0;
}

template <typename Weight>
template <typename Work>
bool Reducer<Weight>::run_as(Technique technique, const Work& work) {
  if (!uses(technique) || meter_.interrupted()) return false;
  space_.running = technique;
  const std::size_t steps_before = space_.steps.size();
  const Variable variables_before = graph().variable_count();
  const std::uint64_t work_before = meter_.spent();
  work();
  TechniqueStatistics& statistics = result_.statistics[index_of(technique)];
  statistics.steps += space_.steps.size() - steps_before;
  statistics.removed += variables_before - graph().variable_count();
  statistics.work += meter_.spent() - work_before;
  graph().take_changed([this](Variable v) { schedule(v); });
  return space_.steps.size() > steps_before;
}

template <typename Weight>
template <typename Work>
bool Reducer<Weight>::run_if_changed(Technique technique, const Work& work) {
  std::optional<std::size_t>& last_run = last_run_[index_of(technique)];
  return last_run != space_.steps.size() && run_as(technique, [&] {
           work();
           last_run = space_.steps.size();
         });
}

template <typename Weight>
void Reducer<Weight>::run_local_tests() {
  std::vector<Variable> batch;
  while (const std::optional<std::size_t> test = agenda_.take(batch)) {
    const auto& turn = local_turns<Weight>[*test];
    const bool found = run_as(turn.technique, [&] {
      for (std::size_t at = 0; at < batch.size(); ++at) {
        graph().prefetch(batch, at, turn.stage == Stage::row);
        const Variable v = batch[at];
        if (graph().has(v) && !meter_.interrupted()) turn.run(space_, v);
      }
      meter_.spend(batch.size());
    });
    if (found && turn.technique == Technique::rules) ++result_.passes;
  }
}

/// A triangle can come to hold through a change to a neighbour alone, which the agenda misses.
template <typename Weight>
bool Reducer<Weight>::revisit_triangles() {
  return !space_.steps.empty() && run_if_changed(Technique::triangles, [this] {
    for (const Variable v : graph().variables()) {
      if (graph().has(v) && !meter_.interrupted()) try_triangles(space_, v);
    }
  });
}

/// Each round ends with roof duality, so the bound is that of the problem which is left.
template <typename Weight>
void Reducer<Weight>::run_standard() {
  const std::uint64_t start = meter_.spent();
  std::uint64_t limit = UINT64_MAX;
  for (bool found = true; found && !meter_.past(limit);) {
    const std::size_t steps_before = space_.steps.size();
    bool changed = true;
    for (const auto& turn : problem_turns<Weight>) {
      // After the first round a turn is repeated while it pays, since the later ones are dearer.
      do {
        if (changed) run_local_tests();
        changed = run_if_changed(turn.technique, [&] { turn.run(space_); });
        // What the closer looks spent in vain says nothing about the places that have just changed.
        if (changed) space_.allowance = std::max<std::int64_t>(space_.allowance, 0);
      } while (changed && limit != UINT64_MAX && !meter_.past(limit));
    }
    found = space_.steps.size() > steps_before || revisit_triangles();
    limit = std::min(limit, start + base_work_for_rounds + 4 * (meter_.spent() - start));
  }
}

template <typename Weight>
bool Reducer<Weight>::wants_brief_probing(std::size_t edge_count) const {
  const std::vector<Technique>& disabled = options_.disable;
  return edge_count <= max_edges_for_brief_probing &&
         std::count(disabled.begin(), disabled.end(), Technique::probing) == 0;
}

/// Budgets belong to components, so that many copies of a problem fare as well as one.
template <typename Weight>
void Reducer<Weight>::revisit_small_components(Sense sense) {
  const bool ran_short = !space_.may_look_closely();
  const std::size_t all_edges = graph().edge_count();
  const std::size_t max_edges =
      std::max(max_edges_for_brief_probing,
               ran_short ? std::min(max_edges_for_own_allowance, all_edges / 2) : 0);
  const std::vector<Component> components =
      is_part_ ? std::vector<Component>() : components_of(graph(), max_edges);
  if (is_part_ || (components.size() == 1 && components[0].size() == graph().variable_count())) {
    if (wants_brief_probing(all_edges)) probe_briefly();
    return;
  }
  if (!ran_short && !wants_brief_probing(0)) return;

  bool at_roof = has_roof_bound();
  for (std::span<const Component> rest = components; !rest.empty() && !meter_.interrupted();) {
    for (const Reduction& reduction : reduce_some_apart(rest, sense)) {
      adopt(rest.front(), reduction);
      rest = rest.subspan(1);
      at_roof = at_roof && reduction.bound;
    }
  }
  // That spares the large components another flow.
  if (at_roof) last_run_[index_of(Technique::roof_duality)] = space_.steps.size();
  run_if_changed(Technique::roof_duality, [this] { apply_roof_duality(space_); });
}

/// Reduces the first few side by side. Nothing can interrupt that, so they are no more than it
/// takes to keep the threads busy.
template <typename Weight>
std::vector<Reduction> Reducer<Weight>::reduce_some_apart(std::span<const Component> components,
                                                          Sense sense) {
  const unsigned threads = std::max(options_.threads, 1U);
  std::vector<Problem> parts;
  for (std::size_t size = 0; parts.size() < components.size() &&
                             (parts.size() < threads || size < edges_per_batch * (threads - 1));) {
    parts.push_back(graph().extract(components[parts.size()], sense));
    size += 1 + parts.back().edge_count();
  }
  const ReduceOptions options{.disable = options_.disable,
                              .keep_all_optima = options_.keep_all_optima};
  std::vector<Reduction> reductions(parts.size());
  std::atomic<std::size_t> next = 0;
  side_by_side(std::min<std::size_t>(threads, parts.size()), [&](std::size_t /*thread*/) {
    for (std::size_t at = next++; at < parts.size(); at = next++) {
      Reducer reducer(parts[at], techniques_ & techniques_of(Level::standard), options);
      reducer.is_part_ = true;
      reductions[at] = std::move(reducer).run(parts[at], Sequel::none);
    }
  });
  return reductions;
}

template <typename Weight>
void Reducer<Weight>::adopt(const Component& component, const Reduction& reduction) {
  take_steps(space_, component, reduction.steps);
  graph().take_changed([this](Variable v) { schedule(v); });

  result_.passes += reduction.passes;
  for (std::size_t index = 0; index < technique_count; ++index) {
    const auto& [steps, removed, work] = reduction.statistics[index];
    result_.statistics[index].steps += steps;
    result_.statistics[index].removed += removed;
    result_.statistics[index].work += work;
    meter_.spend(work);
  }
}

template <typename Weight>
void Reducer<Weight>::probe_briefly() {
  const Techniques chosen = techniques_;
  (techniques_ &= techniques_of(Level::standard)).set(index_of(Technique::probing));
  probes_briefly_ = true;
  for (int budgets = 0; budgets < max_brief_budgets; ++budgets) {
    const Variable before = graph().variable_count();
    result_.budget_spent = false;
    run_deep(brief_effort);
    std::fill(turns_done_.begin(), turns_done_.end(), 0);
    if (!result_.budget_spent || before - graph().variable_count() <= before / 10) break;
  }
  probes_briefly_ = false;
  techniques_ = chosen;
  result_.budget_spent = false;
}

/// Comes last, since constraints are harder to see afterwards. It has a budget of its own, of which
/// each component gets its share by size.
template <typename Weight>
void Reducer<Weight>::shrink() {
  const Techniques chosen =
      std::exchange(techniques_, Techniques().set(index_of(Technique::constraints)));
  open_budget(operations_of(options_.effort));
  const bool changed = run_as(Technique::constraints, [this] {
    std::uint64_t variables = graph().variable_count();
    for (const Component& component : components_of(graph())) {
      const std::uint64_t left = budget_end_ - std::min(budget_end_, meter_.spent());
      shrink_penalties(space_, component, meter_.spent() + left / variables * component.size());
      variables -= component.size();
    }
  });
  techniques_ = chosen;
  if (changed) run_standard();
}

template <typename Weight>
void Reducer<Weight>::open_budget(std::uint64_t operations) {
  budget_ = operations;
  budget_end_ = meter_.spent() + budget_;
}

template <typename Weight>
void Reducer<Weight>::run_deep(std::uint64_t effort) {
  open_budget(operations_of(effort));
  if (space_.allowance <= 0) {
    for (const Variable v : graph().variables()) schedule(v);
  }
  take_component_turns();
}

/// Gives each component a budget of its own, smallest first, until one is not solved. They go in
/// batches that double, since each success brings a pass over the whole problem. A batch may cost
/// one budget and twice the work of those before it, which bounds what is spent in vain.
template <typename Weight>
void Reducer<Weight>::run_deep_by_component() {
  const std::vector<Component> components = components_of(graph());
  if (components.size() < 2) return;
  const std::uint64_t start = meter_.spent();
  own_budgets_.assign(graph().size(), 0);
  for (std::size_t begin = 0; begin < components.size(); begin = 2 * begin + 1) {
    std::vector<Variable> batch;
    for (std::size_t at = begin; at < std::min(2 * begin + 1, components.size()); ++at) {
      batch.insert(batch.end(), components[at].begin(), components[at].end());
    }
    for (const Variable v : batch) {
      own_budgets_[v] = operations_of(options_.effort);
      turns_done_[v] = 0;
    }
    open_budget(operations_of(options_.effort) + 2 * (meter_.spent() - start));
    take_component_turns();
    const auto is_left = [this](Variable v) { return graph().has(v); };
    if (std::any_of(batch.begin(), batch.end(), is_left)) return;
  }
}

/// Goes back to the cheapest turn after each success.
template <typename Weight>
void Reducer<Weight>::take_component_turns() {
  space_.allowance = std::max<std::int64_t>(space_.allowance, 0);
  space_.allowance += static_cast<std::int64_t>(budget_ / 8);
  for (bool found = true; found;) {
    run_standard();
    const std::vector<Component> components = components_of(graph());
    meter_.spend(graph().size() + 2 * graph().edge_count());
    found = false;
    for (std::size_t at = 0; at < component_turns<Weight>.size() && !found; ++at) {
      found = run_on_components(at, components);
    }
  }
  if (graph().variable_count() == 0) result_.budget_spent = false;
}

template <typename Weight>
bool Reducer<Weight>::run_on_components(std::size_t turn_index,
                                        const std::vector<Component>& components) {
  const auto& turn = component_turns<Weight>[turn_index];
  const auto bit = static_cast<TurnSet>(1U << turn_index);
  return run_as(turn.technique, [&] {
    for (const Component& component : components) {
      const auto is_done = [&](Variable v) { return (turns_done_[v] & bit) != 0; };
      const std::uint64_t own = own_budgets_.empty() ? UINT64_MAX : own_budgets_[component[0]];
      if (own == 0 || std::all_of(component.begin(), component.end(), is_done)) continue;
      if (meter_.past(budget_end_)) {
        result_.budget_spent = !meter_.interrupted();
        return;
      }
      for (const Variable v : component) turns_done_[v] |= bit;
      const bool has_paid = result_.statistics[index_of(turn.technique)].steps > 0;
      const std::uint32_t percent = probes_briefly_ && has_paid ? brief_percent : turn.limit;
      const std::uint64_t start = meter_.spent();
      const std::uint64_t share = std::min(own, budget_end_ - start) / 100 * percent;
      if (!turn.run(space_, component, start + share)) result_.budget_spent = true;
      if (own_budgets_.empty()) continue;
      const std::uint64_t rest = own - std::min(own, meter_.spent() - start);
      for (const Variable v : component) own_budgets_[v] = rest;
    }
  });
}

template class Reducer<std::int64_t>;
template class Reducer<Integer>;

}  // namespace qpro::reducing
