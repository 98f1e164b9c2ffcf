#include "qpro/solve.hpp"

#include <algorithm>
#include <array>
#include <queue>
#include <utility>

#include "base/random.hpp"
#include "model/arithmetic.hpp"
#include "qpro/error.hpp"
#include "reduce/one_budget.hpp"
#include "solve/part.hpp"
#include "solve/watch.hpp"

namespace qpro {
namespace search {
namespace {

/// The reduction may take half of each limit, so that some is always left for the search.
Reduction reduce_within_limits(const Problem& problem, const SolveOptions& options, Watch& watch) {
  ReduceOptions reduce_options{.level = options.level, .threads = options.threads};
  if (options.work_limit) {
    reduce_options.effort = std::min(reduce_options.effort, *options.work_limit / 2);
  }
  reduce_options.monitor = [&watch](const Progress& progress) {
    return watch.go_on(progress) && watch.time_spent() < 0.5;
  };
  return (options.work_limit ? reducing::reduce_on_one_budget : reduce)(problem, reduce_options);
}

/// The work that may follow `reduction`.
std::uint64_t search_work(const SolveOptions& options, const Reduction& reduction) {
  if (options.work_limit) {
    const std::uint64_t limit = std::min(*options.work_limit, UINT64_MAX / million) * million;
    return limit - std::min(limit, work_of(reduction));
  }
  if (options.time_limit) return UINT64_MAX;
  const std::uint64_t entries = reduction.kept.size() + reduction.problem.edge_count();
  return std::max(std::clamp(100'000 * entries, 1500 * million, 2000 * million), 500 * entries);
}

/// Solves a reduced problem part by part, always advancing the part that has had the least work.
class Solver {
 public:
  Solver(const Problem& original, const Reduction& reduction, const SolveOptions& options,
         Watch& watch)
      : original_(original),
        reduction_(reduction),
        problem_(reduction.problem),
        options_(options),
        watch_(watch),
        work_limit_(search_work(options, reduction)),
        meter_(work_limit_, [this] { return report(); }),
        objective_(problem_.offset),
        parts_bound_(problem_.offset),
        undecided_(problem_.variable_count()) {}

  Solution run() {
    start_parts();
    meter_.poll();
    advance_parts();
    return solution(goal_met().value_or(watch_.stop().value_or(Stop::work_limit)));
  }

 private:
  /// Parts by the work that they have had, the least on top.
  using Turn = std::pair<double, std::size_t>;
  using Turns = std::priority_queue<Turn, std::vector<Turn>, std::greater<>>;
  struct Tally {
    Integer objective = 0;
    Integer bound = 0;
    Variable decided = 0;
  };

  Integer bound() const {
    const std::optional<Integer>& roof = reduction_.bound;
    return roof && is_better(parts_bound_, *roof, problem_.sense) ? *roof : parts_bound_;
  }

  std::optional<Stop> goal_met() const {
    if (objective_ == bound()) return Stop::optimal;
    if (!options_.target) return std::nullopt;
    const bool met = !is_better(*options_.target, objective_, problem_.sense);
    return met ? std::optional(Stop::target) : std::nullopt;
  }

  /// Each component is a part, except that the tiny ones, of which there may be millions, share
  /// one.
  void start_parts() {
    constexpr std::size_t tiny = 12;
    std::vector<std::vector<Variable>> groups;
    std::vector<Variable> crumbs;
    std::size_t crumb_count = 0;
    for (std::vector<Variable>& component : components(problem_)) {
      if (component.size() > tiny) {
        groups.push_back(std::move(component));
      } else {
        crumbs.insert(crumbs.end(), component.begin(), component.end());
        ++crumb_count;
      }
    }
    component_counts_.assign(groups.size(), 1);
    if (crumb_count > 0) {
      std::sort(crumbs.begin(), crumbs.end());
      groups.push_back(std::move(crumbs));
      component_counts_.push_back(crumb_count);
    }

    const bool has_run_deep =
        options_.level >= Level::deep && !reduction_.interrupted &&
        options_.work_limit.value_or(UINT64_MAX) / 2 >= ReduceOptions{}.effort;
    const ProofPolicy policy{options_.exact, options_.level >= Level::standard, groups.size() == 1,
                             has_run_deep, options_.threads};
    Random seeds(options_.seed);
    parts_.reserve(groups.size());
    counted_.resize(groups.size());
    for (std::vector<Variable>& group : groups) {
      parts_.emplace_back(problem_, std::move(group), policy, meter_, seeds.next());
      recount(parts_.size() - 1);
    }
  }

  /// Brings the totals up to date with a part.
  void recount(std::size_t index) {
    const Part& part = parts_[index];
    const Tally now{part.objective(), part.bound(), part.proved() ? part.variable_count() : 0};
    const Tally before = std::exchange(counted_[index], now);
    objective_ += now.objective - before.objective;
    parts_bound_ += now.bound - before.bound;
    undecided_ -= now.decided - before.decided;
  }

  bool goes_on() const { return !goal_met() && !meter_.exhausted(); }

  /// Lets the part that has waited longest act, unless it is proved.
  template <typename Act>
  void take_turn(Turns& turns, double (Part::*work)() const, const Act& act) {
    tell_improvement();
    const std::size_t index = turns.top().second;
    turns.pop();
    Part& part = parts_[index];
    if (part.proved()) return;
    act(part);
    recount(index);
    turns.emplace((part.*work)(), index);
  }

  void advance_parts() {
    Turns turns;
    for (std::size_t index = 0; index < parts_.size(); ++index) {
      if (!parts_[index].proved()) turns.emplace(0, index);
    }
    Turns search_turns = turns;
    // An attempt at a proof may take seconds, so the search goes on beside it: evenly at first,
    // and then with one part in nine.
    std::uint64_t searched = 0;
    const Part::Companion companion = [&](std::uint64_t work) {
      while (goes_on() && searched < std::max(std::min(work, 100 * million), work / 8)) {
        const std::uint64_t before = meter_.spent();
        take_turn(search_turns, &Part::search_per_entry, [](Part& part) { part.search(); });
        searched += meter_.spent() - before;
      }
      return goes_on();
    };
    while (goes_on()) {
      searched = 0;
      take_turn(turns, &Part::work_per_entry, [&](Part& part) { part.advance(companion); });
    }
  }

  /// Waits between calls, so that mapping solutions back stays a small share of the run.
  void tell_improvement() {
    if (!options_.on_improvement || told_ == objective_ || meter_.spent() < next_telling_) return;
    told_ = objective_;
    next_telling_ = meter_.spent() + 2000 * std::uint64_t{original_.variable_count()} +
                    40 * std::uint64_t{original_.edge_count()};
    options_.on_improvement(solution(Stop::interrupted));
  }

  bool report() {
    const double work_spent =
        static_cast<double>(meter_.spent()) / (static_cast<double>(work_limit_) + 1);
    const double fraction = std::min(std::max(work_spent, watch_.time_spent()), 1.0);
    return watch_.go_on({"solving", fraction, undecided_});
  }

  Solution solution(Stop stop) const {
    Solution found{.assignment = Assignment(problem_.variable_count()),
                   .objective = objective_,
                   .bound = bound(),
                   .stop = stop,
                   .reduced_variables = problem_.variable_count(),
                   .work = work_of(reduction_) + meter_.spent()};
    for (std::size_t index = 0; index < parts_.size(); ++index) {
      parts_[index].write_into(found.assignment);
      found.components += component_counts_[index];
      if (found.optimal() || parts_[index].proved()) {
        found.proved_components += component_counts_[index];
      }
    }
    found.assignment = expand(reduction_, found.assignment);
    if (evaluate(original_, found.assignment) != found.objective) {
      throw Error("a solution changed its value on the way back; this is a bug in qpro");
    }
    found.seconds = watch_.seconds();
    return found;
  }

  const Problem& original_;
  const Reduction& reduction_;
  const Problem& problem_;
  const SolveOptions& options_;
  Watch& watch_;
  std::uint64_t work_limit_;
  Meter meter_;
  std::vector<Part> parts_;
  std::vector<Tally> counted_;  // What the totals hold of each part.
  std::vector<std::size_t> component_counts_;
  Integer objective_;  // Like `parts_bound_`, the offset plus a sum over the parts.
  Integer parts_bound_;
  std::size_t undecided_;
  std::optional<Integer> told_;
  std::uint64_t next_telling_ = 0;
};

}  // namespace
}  // namespace search

std::string_view name_of(Stop stop) {
  constexpr std::array<std::string_view, 5> names{"optimal", "target", "time-limit", "work-limit",
                                                  "interrupted"};
  return names[static_cast<std::size_t>(stop)];
}

double Solution::gap() const {
  if (optimal()) return 0;
  return static_cast<double>(absolute(bound - objective)) /
         static_cast<double>(std::max(absolute(bound), absolute(objective)));
}

Solution solve(const Problem& problem, const SolveOptions& options) {
  if (options.time_limit && !(*options.time_limit >= 0)) {
    throw Error("the time limit must be a number of seconds, 0 or more");
  }
  search::Watch watch(options);
  const Reduction reduction = search::reduce_within_limits(problem, options, watch);
  return search::Solver(problem, reduction, options, watch).run();
}

}  // namespace qpro
