// Three kinds of step share the work evenly: annealing from hot, annealing the best point from
// warm, and relinking two elite points. Tabu search finishes each, and the best point then takes
// every region in which the new one is better.
#include "search/tabu.hpp"

#include <utility>

#include "base/assert.hpp"
#include "model/tuning.hpp"
#include "search/anneal.hpp"
#include "search/elite.hpp"
#include "search/relink.hpp"
#include "search/tabu_walk.hpp"

namespace qpro {
namespace search {
namespace {

/// The work that one kind of step has had.
struct Account {
  std::uint64_t total = 0;
  std::uint64_t last = 0;
  int doublings = 3;

  /// Doubles an anneal's length whenever the last one took under one part in `parts` of the total.
  int next_doublings(std::uint64_t parts) {
    if (total > parts * last && doublings < tuned::max_doublings) ++doublings;
    return doublings;
  }
};

template <typename Number>
class TabuSearch final : public Search {
 public:
  TabuSearch(const Problem& problem, Meter& meter, std::uint64_t seed, std::uint64_t earlier)
      : sign_(sign_of(problem.sense)),
        offset_(problem.offset),
        graph_(problem),
        meter_(meter),
        random_(seed),
        best_(graph_, meter),
        walker_(graph_, meter) {
    meter.spend(4 * std::uint64_t{graph_.entries()});
    fresh_.total = reheated_.total = relinked_.total = earlier / 3;
    best_.descend();
    temperatures_ = temperatures_for(best_);
  }

  const Assignment& best() const override { return best_.point().bits; }
  Integer objective() const override { return offset_ + sign_ * Integer{best_.point().value}; }

  void step() override {
    if (elite_.size() >= 2 && relinked_.total < fresh_.total) {
      charge(relinked_, &TabuSearch::relink_elite_pair);
    } else if (reheated_.total < fresh_.total) {
      charge(reheated_, &TabuSearch::reheat_best);
    } else {
      charge(fresh_, &TabuSearch::anneal_afresh);
    }
  }

  void step_from(const Assignment& start) override {
    walker_.move_to(start);
    learn_from(tabu_search(graph_.size() / 4 + 100));
  }

 private:
  void charge(Account& account, Point<Number> (TabuSearch::*build_point)()) {
    const std::uint64_t before = meter_.spent();
    learn_from((this->*build_point)());
    account.last = meter_.spent() - before;
    account.total += account.last;
  }

  Point<Number> anneal_afresh() {
    sweep(walker_, random_, 16 * temperatures_.hot);
    anneal(walker_, random_, temperatures_, fresh_.next_doublings(4));
    return tabu_search(graph_.size() / 4 + 100);
  }

  /// Warm enough to rearrange regions, and too cool to lose the whole.
  Point<Number> reheat_best() {
    const auto [hot, cold] = temperatures_;
    const double warm = cold + (hot - cold) * (10 + random_.below(60)) / 100;
    walker_.move_to(best());
    anneal(walker_, random_, {warm, cold}, reheated_.next_doublings(16));
    return tabu_search(graph_.size() / 4 + 100);
  }

  Point<Number> relink_elite_pair() {
    const auto [start, guide] = elite_.pair(random_);
    walker_.move_to(start);
    relink(walker_, guide, random_, random_.percent(50));
    return tabu_search(5 * std::size_t{graph_.size()} + 1000);
  }

  /// The tenure is drawn from 1% of the variables, which suits dense problems, to 8%, for grids.
  Point<Number> tabu_search(std::size_t patience) {
    const Variable tenure = graph_.size() / (100U >> random_.below(4));
    return TabuWalk<Number>(walker_, random_, tenure).run(patience);
  }

  void learn_from(Point<Number> point) {
    take_better_regions(best_, point.bits);
    // A cut and its complement are one solution, and either may be the one near the best point.
    Assignment complement = point.bits;
    for (std::uint8_t& bit : complement) bit ^= 1U;
    take_better_regions(best_, complement);
    best_.descend();
    elite_.offer(std::move(point));
  }

  int sign_;
  Integer offset_;
  Graph<Number> graph_;
  Meter& meter_;
  Random random_;
  Walker<Number> best_;
  Walker<Number> walker_;
  Temperatures temperatures_;
  Elite<Number> elite_;
  Account fresh_;
  Account reheated_;
  Account relinked_;
};

}  // namespace

std::unique_ptr<Search> Search::start(const Problem& problem, Meter& meter, std::uint64_t seed,
                                      std::uint64_t earlier) {
  if (needs_wide_arithmetic(problem)) {
    return std::make_unique<TabuSearch<Integer>>(problem, meter, seed, earlier);
  }
  return std::make_unique<TabuSearch<std::int64_t>>(problem, meter, seed, earlier);
}

}  // namespace search

Assignment good_assignment(const Problem& problem, std::uint64_t work, std::uint64_t seed) {
  if (problem.variable_count() == 0) return {};
  Meter meter(work);
  const std::unique_ptr<search::Search> search = search::Search::start(problem, meter, seed);
  while (!meter.exhausted()) search->step();
  QPRO_ASSERT(evaluate(problem, search->best()) == search->objective());
  return search->best();
}

}  // namespace qpro
