#pragma once

#include <array>
#include <bitset>
#include <optional>
#include <span>
#include <vector>

#include "reduce/agenda.hpp"
#include "reduce/turns.hpp"

namespace qpro::reducing {

using Techniques = std::bitset<technique_count>;

constexpr std::size_t index_of(Technique technique) { return static_cast<std::size_t>(technique); }

Techniques techniques_of(Level level);

/// What follows when the components have spent the deep budget that they share.
enum class Sequel : std::uint8_t { none, own_budgets };

/// Runs the techniques, cheapest first, until none finds more or the budget is spent.
template <typename Weight>
class Reducer {
 public:
  Reducer(const Problem& problem, Techniques techniques, const ReduceOptions& options);

  Reduction run(const Problem& problem, Sequel sequel) &&;

 private:
  /// A bit for each turn on components.
  using TurnSet = std::uint16_t;
  static_assert(component_turns<Weight>.size() <= 8 * sizeof(TurnSet));

  Graph<Weight>& graph() { return space_.graph; }
  bool uses(Technique technique) const { return techniques_[index_of(technique)]; }
  bool has_roof_bound() const {
    return space_.flow_was_maximal &&
           last_run_[index_of(Technique::roof_duality)] == space_.steps.size();
  }
  Workspace<Weight> open(const Problem& problem);
  bool report_progress();
  void schedule(Variable v);

  /// Credits the technique with what the work does. Returns whether it took a step.
  template <typename Work>
  bool run_as(Technique technique, const Work& work);
  /// As `run_as`, unless the problem is as this work last left it.
  template <typename Work>
  bool run_if_changed(Technique technique, const Work& work);

  void run_local_tests();
  bool revisit_triangles();
  void run_standard();
  void revisit_small_components(Sense sense);
  std::vector<Reduction> reduce_some_apart(std::span<const Component> components, Sense sense);
  void adopt(const Component& component, const Reduction& reduction);
  bool wants_brief_probing(std::size_t edge_count) const;
  void probe_briefly();
  void shrink();
  void open_budget(std::uint64_t operations);
  void run_deep(std::uint64_t effort);
  void run_deep_by_component();
  void take_component_turns();
  bool run_on_components(std::size_t turn_index, const std::vector<Component>& components);

  Techniques techniques_;
  const ReduceOptions& options_;
  Reduction result_;
  Meter meter_;
  Workspace<Weight> space_;
  Agenda<local_turns<Weight>.size()> agenda_;
  bool probes_briefly_ = false;
  bool is_part_ = false;  ///< It works on one component for another reducer.

  /// For each technique that reads the whole problem, the count of steps when it last ended.
  std::array<std::optional<std::size_t>, technique_count> last_run_{};
  /// For each variable, the turns that have seen it since it last changed.
  std::vector<TurnSet> turns_done_;
  std::uint64_t budget_ = 0;
  std::uint64_t budget_end_ = 0;
  /// For each variable, what its component may still spend. Empty while they share one budget.
  std::vector<std::uint64_t> own_budgets_;
};

}  // namespace qpro::reducing
