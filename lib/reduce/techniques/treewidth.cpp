// A component that has a narrow elimination order is solved exactly by dynamic programming, and
// fixed to the optimum found. Nothing outside a component depends on it. Where the order is a
// little too wide for the memory, each case of its last few variables is solved in turn.
#include <algorithm>
#include <array>
#include <optional>

#include "reduce/best_responses.hpp"
#include "reduce/ordering.hpp"
#include "reduce/part.hpp"

namespace qpro::reducing {
namespace {

/// Two tables of this width fit in the memory that dynamic programming may take.
constexpr std::uint32_t max_solved_width = 24;
constexpr std::size_t max_case_variables = 6;

std::size_t width_of(const Ordering& ordering) {
  std::size_t width = 0;
  for (const auto& bag : ordering.bags) width = std::max(width, bag.size());
  return width;
}

/// How many of the last variables to split into cases, and the work with that many.
struct Cases {
  std::size_t case_variables = 0;
  std::uint64_t cost = 0;
};

std::optional<Cases> cases_for(const Ordering& ordering) {
  std::vector<bool> is_case(ordering.order.size());
  for (std::size_t count = 0; count <= max_case_variables; ++count) {
    std::size_t widest = 0;
    std::uint64_t cost = 0;
    for (const std::vector<Variable>& bag : ordering.bags) {
      const auto width = static_cast<std::size_t>(
          std::count_if(bag.begin(), bag.end(), [&](Variable v) { return !is_case[v]; }));
      widest = std::max(widest, width);
      cost += std::uint64_t{1} << (width + count);
    }
    if (widest <= max_solved_width) return Cases{count, cost};
    is_case[ordering.order[ordering.order.size() - 1 - count]] = true;
  }
  return std::nullopt;
}

template <typename Weight>
void solve_by_cases(const Problem& problem, Workspace<Weight>& space,
                    const std::vector<Variable>& order,
                    const std::vector<Variable>& case_variables) {
  std::vector<Substitution> best;
  Integer best_value = 0;
  bool is_unique = true;
  for (std::size_t state = 0; state < std::size_t{1} << case_variables.size(); ++state) {
    std::vector<Substitution> assumed;
    for (std::size_t k = 0; k < case_variables.size(); ++k) {
      assumed.push_back({case_variables[k], no_variable, (state >> k & 1U) != 0});
    }
    const std::optional<Assignment> values = best_responses(space, order, {}, assumed);
    if (!values) return;
    std::vector<Substitution> fixings;
    for (std::size_t at = 0; at < order.size(); ++at) {
      fixings.push_back({order[at], no_variable, (*values)[at] != 0});
    }
    fixings.insert(fixings.end(), assumed.begin(), assumed.end());
    Assignment whole(problem.variable_count());
    for (const Substitution& fixing : fixings) whole[fixing.variable] = fixing.flipped ? 1 : 0;
    const Integer value = sign_of(problem.sense) * evaluate(problem, whole);
    if (state > 0 && value < best_value) continue;
    is_unique = state == 0 || value > best_value;
    best = std::move(fixings);
    best_value = value;
  }
  if (space.keeps_all_optima() && !is_unique) return;
  QPRO_ASSERT(best.size() == problem.variable_count());
  space.take(Rule::treewidth, record::Treewidth{best, case_variables});
}

/// Looks for the cheapest whole order, until that has cost a fair share of using it.
template <typename Weight>
class Treewidth final : public Attempt {
 public:
  Treewidth(Part& part, Workspace<Weight>& space)
      : part_(part), space_(space), adjacency_(adjacency_of(space.graph)) {}

  State advance(std::uint64_t limit) override {
    if (wants_another_order()) {
      try_order(limit);
      return best_ || tries_ < tuned::tries_for_an_order ? State::working : State::done;
    }
    const std::optional<Cases> cases = best_ ? cases_for(*best_) : std::nullopt;
    if (!cases || space_.meter.spent() + cases->cost > limit) return State::stalled;
    const std::vector<Variable>& order = best_->order;
    const auto last = order.end() - static_cast<std::ptrdiff_t>(cases->case_variables);
    solve_by_cases(part_.problem, space_, {order.begin(), last}, {last, order.end()});
    return space_.meter.interrupted() ? State::stalled : State::done;
  }

 private:
  bool wants_another_order() const {
    const std::uint64_t patience = part_.allowed() / 4;
    if (!best_) return ordering_work_ <= patience;
    // The further an order is from affordable, the less likely more tries are to get there.
    return ordering_work_ <=
           std::min(best_->cost / 4, patience / (1 + best_->cost / (16 * patience + 1)));
  }

  void try_order(std::uint64_t limit) {
    constexpr std::array later{Strategy::least_fill, Strategy::sweep, Strategy::sweep};
    const Strategy strategy =
        tries_ == 0 ? Strategy::least_degree : later[(tries_ - 1) % later.size()];
    const auto width = static_cast<std::uint32_t>(best_ ? width_of(*best_) : tuned::hopeful_width);
    const std::uint64_t before = space_.meter.spent();
    Ordering ordering = order_greedily(adjacency_, strategy, width, tries_, space_.meter, limit);
    ordering_work_ += space_.meter.spent() - before + 1;
    if (!space_.meter.past(limit)) ++tries_;
    if (ordering.order.size() == adjacency_.size() && (!best_ || ordering.cost < best_->cost)) {
      best_ = std::move(ordering);
    }
  }

  Part& part_;
  Workspace<Weight>& space_;
  Adjacency adjacency_;
  std::optional<Ordering> best_;
  std::uint64_t tries_ = 0;
  std::uint64_t ordering_work_ = 0;
};

}  // namespace

std::unique_ptr<Attempt> start_treewidth(Part& part) { return part.start<Treewidth>(); }

}  // namespace qpro::reducing
