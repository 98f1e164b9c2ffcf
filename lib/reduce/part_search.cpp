// How a part gets its incumbent.
#include <algorithm>

#include "reduce/part.hpp"

namespace qpro::reducing {

search::Search& Part::search() {
  if (!search_) {
    search_ = search::Search::start(problem, meter, Random(seed_ + account.searching).next(),
                                    account.searching);
    if (sign_of(problem.sense) * search_->objective() < value_) search_->step_from(incumbent_);
  }
  return *search_;
}

void Part::learn_from_search() {
  const Integer found = sign_of(problem.sense) * search_->objective();
  QPRO_ASSERT(found >= value_);
  if (found > value_) incumbent_ = search_->best();
  value_ = found;
}

void Part::search_from(const Assignment& start) {
  search().step_from(start);
  learn_from_search();
}

void Part::improve_incumbent() {
  const std::uint64_t ends = size() + 2 * problem.edge_count();
  if (plan.searches && account.searching > 0) return;
  meter.set_limit(meter.spent() + std::min({ends * ends, tuned::search_per_entry * ends,
                                            allowed_ / tuned::allowed_per_incumbent}));
  for (search(); !meter.exhausted();) search_->step();
  meter.set_limit(UINT64_MAX);
  learn_from_search();
}

/// Where there are constraints, most of the work goes to moves that keep them.
void Part::step_search() {
  if (!solver_ && flipping_ >= tuned::flips_before_recovery * entries()) {
    constraint_solver(meter.spent() + std::min(run_.left() / 2, tuned::level_search + flipping_));
    account.is_unconstrained = !solver_;
  }
  const std::uint64_t before = meter.spent();
  if (!solver_ || walking_ > tuned::walking_per_flipping * flipping_) {
    search().step();
    learn_from_search();
    flipping_ += meter.spent() - before;
    return;
  }
  solver_->incumbent.offer(*model_, incumbent_);
  solver_->walk(before + tuned::stretch / 4 + walking_ / 4);
  if (-solver_->incumbent.cost > value_) search_from(solver_->incumbent.values);
  meter.spend(entries());
  walking_ += meter.spent() - before;
}

constraints::Solver* Part::constraint_solver(std::uint64_t limit) {
  if (solver_ || account.is_unconstrained || size() < 3) return solver_.get();
  model_ = constraints::model_if_constrained(problem, meter, limit);
  // What is left of a component without constraints has none either.
  account.is_unconstrained = !model_ && !meter.past(limit);
  if (model_) solver_ = std::make_unique<constraints::Solver>(*model_, meter, plan.seed + size());
  if (model_ && !plan.keeps_proofs) solver_->prover.stop_recording();
  return solver_.get();
}

}  // namespace qpro::reducing
