#include "constraints/prover.hpp"

#include <algorithm>
#include <utility>

#include "base/assert.hpp"
#include "constraints/repair.hpp"

namespace qpro::constraints {
namespace {

/// Keeps the proof in a report within a few megabytes.
constexpr std::size_t max_proof_numbers = 2'000'000;

}  // namespace

Prover::Prover(const Model& model, Incumbent& incumbent, Keep keep, Meter& meter)
    : model_(model),
      incumbent_(incumbent),
      keep_(keep),
      meter_(meter),
      box_(model, meter),
      pricer_(model, meter),
      simplex_(model, meter),
      has_objective_(model.link_count > 0 || std::any_of(model.linear.begin(), model.linear.end(),
                                                         [](Integer cost) { return cost != 0; })),
      may_tabulate_(model.link_count == 0),
      multipliers_(model.rows.size()) {
  QPRO_ASSERT(model.scale >= 2);
  repair();
}

Integer Prover::bound() const {
  if (box_.empty()) return incumbent_.cost;
  QPRO_ASSERT(root_bound_.has_value());
  // Division rounds towards zero, and the bound may be rounded up.
  const Integer whole = *root_bound_ / model_.scale + (*root_bound_ % model_.scale > 0 ? 1 : 0);
  return whole > cutoff() ? incumbent_.cost : whole;
}

bool Prover::is_full() const { return numbers_ > max_proof_numbers; }

void Prover::record(Move move) {
  if (!recording_) return;
  numbers_ += 4 + move.constraints.size() + move.multipliers.size();
  moves_.push_back(std::move(move));
}

void Prover::repair() {
  for (const auto& [rows, cost_if_high, cost_if_low] : repairs_of(model_, meter_)) {
    Integer penalty = model_.rows[rows[0]].penalty;
    for (const std::uint32_t k : rows) penalty = std::min(penalty, model_.rows[k].penalty);
    const bool not_high = penalty > cost_if_high;
    const bool not_low = penalty > cost_if_low && model_.rows[rows[0]].is_equation();
    if (!not_high && !not_low) continue;
    record({.kind = Move::Kind::repair, .constraints = rows});
    for (const std::uint32_t k : rows) {
      if (not_high) box_.narrow(box_.sum_at_most(k, model_.rows[k].total));
      if (not_low) box_.narrow(box_.sum_at_least(k, model_.rows[k].total));
    }
    box_.propagate();
  }
  QPRO_ASSERT(!box_.empty());
  price(meter_.spent());
}

void Prover::assume(const Branch& branch) {
  const auto& [condition, share] = branch;
  assumptions_.push_back({condition, box_.mark(), moves_.size(), numbers_, share_ * (1 - share)});
  share_ *= share;
  record({.kind = Move::Kind::assume, .condition = condition});
  box_.narrow(condition);
  box_.propagate();
  backtrack();
}

void Prover::backtrack() {
  while (box_.empty() && !assumptions_.empty()) {
    const Assumption last = assumptions_.back();
    assumptions_.pop_back();
    done_ += std::exchange(share_, last.share_left);
    box_.undo(last.mark);
    box_.narrow(last.condition.negation());
    box_.propagate();
  }
}

void Prover::retract() {
  share_ = 1;
  done_ = 0;
  if (assumptions_.empty()) return;
  box_.undo(assumptions_[0].mark);
  moves_.resize(assumptions_[0].moves);
  numbers_ = assumptions_[0].numbers;
  assumptions_.clear();
}

bool Prover::refute(const Condition& condition, std::uint64_t nodes, std::uint64_t limit) {
  assume({condition, 1});
  while (!assumptions_.empty() && nodes-- > 0 && !meter_.past(limit) && !is_full()) {
    if (!visit(limit)) break;
  }
  const bool refuted = assumptions_.empty();
  retract();
  return refuted;
}

/// Bounds the box, and splits it if it survives. Returns false at an assignment that it must keep.
bool Prover::visit(std::uint64_t limit) {
  price(limit);
  if (!box_.empty()) tabulate(limit);
  if (box_.empty()) {
    backtrack();
    return true;
  }
  if (const std::optional<Branch> branch = choose_branch()) {
    assume(*branch);
    return true;
  }
  Assignment values(model_.size());
  for (Variable v = 0; v < model_.size(); ++v) values[v] = box_.is_one(v) ? 1 : 0;
  incumbent_.offer(model_, values);
  return model_.cost_of(values) > cutoff();
}

Move Prover::priced(Move::Kind kind) const {
  Move move{.kind = kind, .cutoff = cutoff()};
  for (std::uint32_t k = 0; k < multipliers_.size() && recording_; ++k) {
    if (multipliers_[k] == 0) continue;
    move.constraints.push_back(k);
    move.multipliers.push_back(multipliers_[k]);
  }
  return move;
}

void Prover::price(std::uint64_t limit) {
  pricer_.linearize(box_);
  // Without an objective the multipliers stay zero, and propagation does the work.
  if (has_objective_) {
    const auto ceiling =
        static_cast<double>(cutoff() - pricer_.fixed_cost) + static_cast<double>(model_.gcd) / 2;
    simplex_.solve(box_, pricer_.doubled_costs, ceiling, limit, multipliers_);
  }
  const Integer bound = pricer_.bound(box_, multipliers_);
  if (has_objective_ && bound <= model_.scale * cutoff() &&
      (model_.link_count == 0 || prices_++ % 8 == 0)) {
    Assignment rounded(model_.size());
    for (Variable v = 0; v < model_.size(); ++v) rounded[v] = simplex_.value(v) > 0.999 ? 1 : 0;
    model_.fill_slack(rounded);
    incumbent_.offer(model_, rounded);
    meter_.spend(2 * model_.size() + model_.term_count + model_.link_count / 8);
  }
  if (assumptions_.empty()) root_bound_ = std::max(root_bound_.value_or(bound), bound);
  record(priced(Move::Kind::price));
  room_ = model_.scale * cutoff() - bound;
  if (room_ < 0) {
    box_.clear();
  } else {
    pricer_.narrow(box_, multipliers_, room_);
  }
}

/// With a linear rest and one row left, a table is exact.
void Prover::tabulate(std::uint64_t limit) {
  std::size_t open = 0;
  std::uint32_t kept = 0;
  for (std::uint32_t k = 0; k < model_.rows.size() && may_tabulate_ && open < 2; ++k) {
    if (!box_.is_open(k)) continue;
    ++open;
    kept = k;
  }
  if (open != 1) return;
  pricer_.linearize(box_);
  const Integer bound = pricer_.bound(box_, multipliers_);
  const Integer room = model_.scale * cutoff() - bound;
  const std::optional<Pricer::Table> table =
      pricer_.tabulate(box_, kept, multipliers_[kept], room, limit);
  may_tabulate_ = table.has_value() || meter_.past(limit);
  if (!table) return;
  if (table->rise) incumbent_.offer(model_, table->values);
  if (table->rise && bound + *table->rise <= model_.scale * cutoff()) return;
  Move move = priced(Move::Kind::table);
  move.constraints.insert(move.constraints.begin(), kept);
  move.multipliers.insert(move.multipliers.begin(), 0);
  record(std::move(move));
  box_.clear();
}

void Prover::dive(std::uint64_t limit) {
  if (box_.empty()) return;
  // The negation of this assumption is empty, so the dive ends where it would be backed out of.
  assumptions_.push_back({box_.sum_at_most(0, max_span), box_.mark(), moves_.size(), numbers_, 0});
  const Assumption start = assumptions_[0];
  for (std::size_t k = 0; k < model_.rows.size(); ++k) {
    box_.narrow(box_.sum_at_most(k, model_.rows[k].total));
    if (model_.rows[k].is_equation()) box_.narrow(box_.sum_at_least(k, model_.rows[k].total));
  }
  box_.propagate();
  const bool was_recording = std::exchange(recording_, false);
  while (!box_.empty() && !meter_.past(limit) && visit(limit)) {
  }
  recording_ = was_recording;
  assumptions_.assign(1, start);
  retract();
}

void Prover::prove_rows(std::uint64_t limit, const std::vector<bool>& wanted) {
  // Each constraint that holds sharpens the bound for the others, so quick tries come first.
  for (const std::uint64_t nodes : {1, 30, 1000}) {
    if (!box_.empty()) price(limit);
    int failures = 0;
    for (std::size_t k = 0; k < model_.rows.size() && failures < 3; ++k) {
      if (box_.empty() || meter_.past(limit)) return;
      const Row& row = model_.rows[k];
      const bool is_broken = !row.holds_at(incumbent_.values) && keep_ == Keep::all;
      if (box_.keeps(k) || is_broken || (!wanted.empty() && !wanted[k])) continue;
      const bool holds = (box_.high(k) <= row.total ||
                          refute(box_.sum_at_least(k, row.total + 1), nodes, limit)) &&
                         (box_.empty() || box_.keeps(k) ||
                          refute(box_.sum_at_most(k, row.total - 1), nodes, limit));
      if (holds) {
        failures = 0;
      } else if (nodes > 1 || !wanted.empty()) {
        failures += wanted.empty() ? 1 : 3;
      }
    }
  }
}

void Prover::probe(std::uint64_t limit) {
  // Where the box must keep the incumbent no search can empty it, so the probes go deeper instead.
  for (std::uint64_t nodes = 1; !box_.empty() && nodes <= (keep_ == Keep::all ? 10'000 : 1);) {
    bool found = false;
    price(limit);
    for (Variable v = 0; v < model_.size() && !box_.empty(); ++v) {
      if (meter_.past(limit)) return;
      if (box_.is_free(v) && refute(Condition::of(v, incumbent_.values[v] == 0), nodes, limit)) {
        found = true;
      }
    }
    if (!found) nodes *= 100;
  }
}

void Prover::search(std::uint64_t limit) {
  while (!box_.empty() && !meter_.past(limit) && !is_full() && visit(limit)) {
  }
}

}  // namespace qpro::constraints
