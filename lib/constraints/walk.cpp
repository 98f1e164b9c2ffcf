#include "constraints/walk.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/tuning.hpp"
#include "search/anneal.hpp"

namespace qpro::constraints {

double Walk::Band::cost(std::int64_t at) const {
  const auto missed = static_cast<double>(std::max<std::int64_t>({low - at, at - high, 0}));
  return (square * missed + line) * missed;
}

Walk::Walk(const Model& model, Incumbent& incumbent, Meter& meter, std::uint64_t seed)
    : model_(model),
      incumbent_(incumbent),
      meter_(meter),
      random_(seed),
      edges_(model.size()),
      values_(model.size()),
      best_cost_(HUGE_VAL),
      best_feasible_cost_(HUGE_VAL) {
  for (Variable v = 0; v < model.size(); ++v) {
    fields_.push_back(static_cast<double>(model.linear[v]));
    for (const auto& [other, weight] : model.links[v]) {
      edges_[v].push_back({other, static_cast<double>(weight)});
    }
    if (!model.is_slack[v]) movable_.push_back(v);
  }
  for (const Row& row : model.rows) {
    const auto penalty = static_cast<double>(row.penalty);
    bands_.push_back(
        row.is_equation()
            ? Band{0, row.total - row.slack_highest, row.total - row.slack_lowest, penalty, 0, true}
            : Band{0, row.lowest, row.total, penalty / 2, penalty / 2, false});
    if (!bands_.back().is_met()) ++broken_;
    bands_.back().is_suspect = true;
    suspects_.push_back(static_cast<std::uint32_t>(suspects_.size()));
  }
  meter.spend(2 * (model.size() + model.link_count));
}

double Walk::rise_of(Variable v) const {
  const int step = values_[v] == 0 ? 1 : -1;
  double rise = step * fields_[v];
  for (const auto& [k, a] : model_.memberships[v]) {
    const Band& band = bands_[k];
    rise += band.cost(band.sum + step * a) - band.cost(band.sum);
  }
  return rise;
}

void Walk::flip(Variable v) {
  const int step = values_[v] == 0 ? 1 : -1;
  values_[v] ^= 1U;
  for (const auto& [other, weight] : edges_[v]) fields_[other] += step * weight;
  for (const auto& [k, a] : model_.memberships[v]) {
    Band& band = bands_[k];
    if (!band.is_met()) --broken_;
    band.sum += step * a;
    if (band.is_met()) continue;
    ++broken_;
    if (!std::exchange(band.is_suspect, true)) suspects_.push_back(k);
  }
  meter_.spend(4 + edges_[v].size() / 3 + 2 * model_.memberships[v].size());
}

void Walk::extend_chain(Variable v) {
  flip(v);
  chain_.push_back(v);
  for (const auto& [k, a] : model_.memberships[v]) {
    const Band& band = bands_[k];
    if (band.is_met()) continue;
    if (band.is_equation || (random_.next() & 7) == 0) to_mend_.push_back(k);
  }
}

/// The cheapest flip that brings the row closer, among some of its variables if it has many.
Variable Walk::best_mend(std::uint32_t k) {
  const std::vector<Term>& terms = model_.rows[k].terms;
  const Band& band = bands_[k];
  if (band.is_met()) return no_variable;
  const bool too_low = band.sum < band.low;
  Variable best = no_variable;
  double least = HUGE_VAL;
  std::uint64_t work = 4;
  std::size_t at = random_.below(static_cast<std::uint32_t>(terms.size()));
  for (std::size_t seen = 0, tried = 0; seen < terms.size() && tried < 64; ++seen, ++work) {
    const auto& [v, a, slack] = terms[at];
    if (++at == terms.size()) at = 0;
    if (slack || ((values_[v] == 0) == (a > 0)) != too_low) continue;
    ++tried;
    work += 2 * model_.memberships[v].size();
    const double rise = rise_of(v);
    if (rise >= least || std::find(chain_.begin(), chain_.end(), v) != chain_.end()) continue;
    least = rise;
    best = v;
  }
  meter_.spend(work);
  return best;
}

/// Most moves start in a broken row, if there is one.
Variable Walk::first_flip() {
  const auto below = [this](std::size_t size) {
    return random_.below(static_cast<std::uint32_t>(size));
  };
  for (bool focused = broken_ > 0 && (random_.next() & 3) != 0; focused;) {
    std::uint32_t& k = suspects_[below(suspects_.size())];
    if (bands_[k].is_met()) {
      bands_[k].is_suspect = false;
      k = suspects_.back();
      suspects_.pop_back();
      continue;
    }
    const Term& term = model_.rows[k].terms[below(model_.rows[k].terms.size())];
    if (!term.slack) return term.variable;
    focused = false;
  }
  return movable_[below(movable_.size())];
}

void Walk::move() {
  const bool was_feasible = broken_ == 0;
  chain_.clear();
  to_mend_.clear();
  Variable next = first_flip();
  double rise = 0;
  double least = HUGE_VAL;
  std::size_t kept = 0;
  for (std::size_t mended = 0; next != no_variable;) {
    rise += rise_of(next);
    extend_chain(next);
    if (rise <= least) {
      least = rise;
      kept = chain_.size();
    }
    next = no_variable;
    while (next == no_variable && mended < to_mend_.size() && chain_.size() < tuned::max_chain) {
      next = best_mend(to_mend_[mended++]);
    }
  }
  if (!accepts(least)) kept = 0;
  for (; chain_.size() > kept; chain_.pop_back()) flip(chain_.back());
  meter_.spend(20);
  if (kept == 0) return;
  // Saving costs a pass over the model, so it waits until a descent ends.
  if (is_unsaved_ && (least > 0 || (was_feasible && broken_ > 0))) {
    for (const Variable v : chain_) values_[v] ^= 1U;
    save_best();
    for (const Variable v : chain_) values_[v] ^= 1U;
  }
  cost_ += least;
  note_best();
}

/// Metropolis's test. The temperature follows the share of uphill moves that should pass, so it
/// finds the objective's scale whatever the penalties are.
bool Walk::accepts(double rise) {
  if (rise <= 0) return true;
  if (temperature_ == 0) temperature_ = rise / 8;
  const bool passes = -rise > temperature_ * search::noise()[random_.next() % search::noise_size];
  temperature_ *= passes ? 0.95 : 1 + 0.05 * uphill_share_;
  return passes;
}

void Walk::note_best() {
  const bool best_feasible = broken_ == 0 && cost_ < best_feasible_cost_;
  if (cost_ >= best_cost_ && !best_feasible) return;
  best_cost_ = std::min(best_cost_, cost_);
  if (best_feasible) best_feasible_cost_ = cost_;
  is_unsaved_ = true;
}

void Walk::save_best() {
  is_unsaved_ = false;
  Assignment filled = values_;
  model_.fill_slack(filled);
  incumbent_.offer(model_, filled);
  meter_.spend(model_.size() + model_.term_count + model_.link_count / 8);
}

void Walk::run(std::uint64_t limit, Integer goal) {
  while (!meter_.past(limit) && incumbent_.cost > goal) {
    if (moves_left_ == 0) {
      // Every few runs take twice as long.
      int doublings = 11;
      while (std::uint64_t{1} << doublings < 8 * movable_.size()) ++doublings;
      doublings += static_cast<int>(std::min<std::uint64_t>(runs_++ / 3, 20));
      moves_left_ = std::uint64_t{1} << doublings;
      cooling_ = tuned::cold_share / tuned::hot_share;
      for (int k = 0; k < doublings; ++k) cooling_ = std::sqrt(cooling_);
      uphill_share_ = tuned::hot_share;
    }
    move();
    --moves_left_;
    uphill_share_ *= cooling_;
    if (is_unsaved_ && moves_left_ % movable_.size() == 0) save_best();
  }
  if (is_unsaved_) save_best();
}

}  // namespace qpro::constraints
