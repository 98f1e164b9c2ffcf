#include "solve/part.hpp"

#include <algorithm>
#include <utility>

#include "constraints/guided_search.hpp"
#include "model/arithmetic.hpp"
#include "reduce/one_budget.hpp"

namespace qpro::search {
namespace {

constexpr std::uint64_t never = UINT64_MAX;
const std::uint64_t deep_effort = ReduceOptions{}.effort;

/// Replaces each product by a linear term that is never less. In a maximisation, c x y is at most
/// c (x + y) / 2 for a positive c. For a negative c it is at most 0, and also at most
/// c (x + y - 1) / 2, which suits cuts.
Integer linear_bound(const Problem& problem) {
  const int sign = sign_of(problem.sense);
  // Everything is doubled, to stay whole.
  std::vector<Integer> positive(problem.variable_count());
  std::vector<Integer> negative(problem.variable_count());
  Integer dropping = 0;
  Integer halving = 0;
  problem.for_each_edge([&](Variable i, Variable j, Integer coefficient) {
    const Integer weight = sign * coefficient;
    std::vector<Integer>& sums = weight > 0 ? positive : negative;
    sums[i] += weight;
    sums[j] += weight;
    if (weight < 0) halving -= weight;
  });
  for (Variable i = 0; i < problem.variable_count(); ++i) {
    const Integer slope = 2 * sign * problem.linear[i] + positive[i];
    dropping += std::max<Integer>(slope, 0);
    halving += std::max<Integer>(slope + negative[i], 0);
  }
  return sign * (std::min(dropping, halving) / 2);
}

}  // namespace

std::uint64_t work_of(const Reduction& reduction) {
  std::uint64_t work = 0;
  for (const TechniqueStatistics& technique : reduction.statistics) work += technique.work;
  return work;
}

Part::Part(const Problem& whole, std::vector<Variable> variables, const ProofPolicy& policy,
           Meter& meter, std::uint64_t seed)
    : variables_(std::move(variables)),
      problem_(subproblem(whole, variables_)),
      policy_(policy),
      meter_(&meter),
      search_(constraints::start_guided_search(problem_, meter, seed, policy.exact)),
      bound_(linear_bound(problem_)),
      proof_due_(policy.exact ? 500 * entries() : never),
      proof_effort_(policy.is_alone && !policy.has_run_deep ? deep_effort : 4 + entries() / 4000) {}

double Part::per_entry(std::uint64_t work) const {
  return static_cast<double>(work) / static_cast<double>(entries());
}

void Part::advance(const Companion& companion) {
  if (searched_ >= proof_due_) {
    try_proof(companion);
  } else if (branching_ && branching_->is_due(searched_)) {
    branch();
  } else {
    search();
  }
}

void Part::search() {
  const std::uint64_t before = meter_->spent();
  search_->step();
  tighten_bound(search_->bound());
  searched_ += meter_->spent() - before;
}

void Part::branch() {
  const std::uint64_t before = meter_->spent();
  branching_->advance(*search_, *meter_);
  tighten_bound(branching_->bound());
  if (proved()) branching_.reset();
  proving_ += meter_->spent() - before;
}

void Part::tighten_bound(std::optional<Integer> bound) {
  if (bound && is_better(bound_, *bound, problem_.sense)) bound_ = *bound;
}

ReduceOptions Part::proof_options() const {
  ReduceOptions options{.level = policy_.may_reduce ? Level::deep : Level::none,
                        .enable = {Technique::treewidth, Technique::search},
                        .effort = std::min(proof_effort_, meter_->left() / million / 4 * 3),
                        .threads = policy_.threads};
  (branching_ ? options.disable : options.enable).push_back(Technique::semidefinite);
  return options;
}

/// One attempt is the level `deep` as it is, so that whatever that solves is proved here too. Where
/// other parts are waiting, a brief one comes first. Each later one starts over with four times the
/// effort, and leaves most work to the search.
void Part::try_proof(const Companion& companion) {
  std::uint64_t charged = 0;
  const auto charge_up_to = [&](std::uint64_t work) {
    meter_->spend(work - std::min(work, charged));
    charged = std::max(work, charged);
  };
  ReduceOptions options = proof_options();
  options.monitor = [&](const Progress& progress) {
    charge_up_to(progress.work);
    meter_->poll();
    return companion(progress.work) && !proved();
  };
  Reduction reduction = reducing::reduce_on_one_budget(problem_, options);
  charge_up_to(work_of(reduction));
  proving_ += charged;
  tighten_bound(reduction.bound);
  if (reduction.kept.empty()) {
    optimum_ = expand(reduction, {});
    search_.reset();
    branching_.reset();
    return;
  }
  if (proof_effort_ < deep_effort && !policy_.has_run_deep && reduction.budget_spent) {
    proof_due_ = searched_ + 3 * std::exchange(proof_effort_, deep_effort) * million;
    return;
  }
  proof_effort_ = 4 * std::max(proof_effort_, deep_effort);
  proof_due_ = reduction.budget_spent ? searched_ + 3 * proof_effort_ * million : never;
  if (!branching_ && !proved() && Branching::suits(reduction)) {
    branching_ = std::make_unique<Branching>(std::move(reduction), *search_, policy_.threads);
  }
}

void Part::write_into(Assignment& whole) const {
  const Assignment& bits = search_ ? search_->best() : optimum_;
  for (std::size_t i = 0; i < variables_.size(); ++i) whole[variables_[i]] = bits[i];
}

}  // namespace qpro::search
