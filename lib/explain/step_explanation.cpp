#include "explain/step_explanation.hpp"

#include <algorithm>

#include "explain/sentences.hpp"
#include "explain/wording.hpp"
#include "model/arithmetic.hpp"
#include "qpro/error.hpp"

namespace qpro::explain {
namespace {

/// The entries in the rows of `variables` that `wanted` accepts, each once.
template <typename Wanted>
Listing<Entry> entries_of(const Timeline& timeline, std::vector<Variable> variables,
                          Wanted wanted) {
  std::sort(variables.begin(), variables.end());
  Listing<Entry> entries;
  const auto offer = [&](const Entry& entry) {
    if (wanted(entry)) entries.offer(entry, max_listed_entries);
  };
  for (const Variable i : variables) {
    offer({i, i, timeline.at(i, i)});
    for (const auto& [j, weight] : timeline.edges(i)) {
      if (j < i && std::binary_search(variables.begin(), variables.end(), j)) continue;
      offer({std::min(i, j), std::max(i, j), weight});
    }
  }
  return entries;
}

std::vector<Variable> connected_to(const Timeline& timeline, std::vector<Variable> found) {
  std::vector<bool> seen(timeline.problem().variable_count());
  for (const Variable variable : found) seen[variable] = true;
  for (std::size_t next = 0; next < found.size(); ++next) {
    for (const auto& edge : timeline.edges(found[next])) {
      if (!seen[edge.first]) found.push_back(edge.first);
      seen[edge.first] = true;
    }
  }
  return found;
}

std::vector<Variable> rows_read(const Timeline& before, const Step& step) {
  const Reads reads = explainer_of(step.rule).reads;
  if (reads == Reads::window) return step.witnesses;
  return reads == Reads::component ? connected_to(before, removed_by(step)) : removed_by(step);
}

Listing<Entry> entries_read(const Timeline& before, const Step& step) {
  const std::vector<Variable> rows = rows_read(before, step);
  const int sign = sign_of(before.problem().sense);
  return entries_of(before, rows, [&](const Entry& entry) {
    if (entry.row == entry.column) return true;
    const bool favourable = entry.before * sign > 0;
    if (step.rule == Rule::rule1) return !favourable;
    if (step.rule == Rule::rule2) return favourable;
    if (step.rule != Rule::rule3) return true;
    return !favourable || (entry.row == std::min(rows.front(), rows.back()) &&
                           entry.column == std::max(rows.front(), rows.back()));
  });
}

Listing<Entry> take_step(Timeline& timeline, const std::vector<Variable>& removed) {
  const Listing<Entry> leaving =
      entries_of(timeline, removed, [](const Entry& entry) { return entry.before != 0; });
  Listing<Entry> changes;
  for (const auto& [place, amount] : timeline.advance()) {
    const auto [i, j] = place;
    if (amount == 0 || timeline.removed(i) || timeline.removed(j)) continue;
    const Integer after = timeline.at(i, j);
    changes.offer({i, j, after - amount, after}, max_listed_entries);
  }
  for (const Entry& entry : leaving.items) changes.offer(entry, max_listed_entries);
  changes.total += leaving.total - leaving.items.size();
  return changes;
}

}  // namespace

StepExplanation explain_step(Timeline& timeline, std::size_t index) {
  if (index >= timeline.steps().size()) {
    throw Error("the reduction has only " + counted(timeline.steps().size(), "step"));
  }
  timeline.seek(index);
  const Step step = timeline.steps()[index];
  const Wording words(timeline.problem());

  StepExplanation explanation;
  explanation.rule = step.rule;
  explanation.outcome = outcome_of(words, step);
  explanation.reason = reason_for(words, step);
  explanation.inequality = explainer_of(step.rule).inequality(words, timeline, step);
  explanation.removed = removed_by(step);
  explanation.reads = entries_read(timeline, step);
  explanation.offset_before = timeline.offset();

  explanation.changes = take_step(timeline, explanation.removed);
  explanation.offset_after = timeline.offset();
  explanation.variables_left = timeline.variables_left();
  explanation.effect = effect_of(words, step, timeline.offset() - explanation.offset_before);
  return explanation;
}

}  // namespace qpro::explain
