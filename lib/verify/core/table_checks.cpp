// Checks of the steps that claim a best response, by dynamic programming along their own order.
// It is not the reducer's, so that a fault there cannot hide here.
#include <algorithm>
#include <bit>
#include <map>
#include <set>
#include <utility>

#include "verify/core/incumbent.hpp"

namespace qpro::checking {
namespace {

constexpr std::size_t max_case_variables = 8;

/// The most that some variables can give, for each state of those in `scope`.
template <typename Number>
struct Table {
  std::vector<std::size_t> scope;  ///< Places in the order, ascending.
  std::vector<Number> best;
  std::vector<bool> unique;  ///< Whether one assignment alone gives it, if that is asked.
};

/// Follows a linear function of a counter's bits as the counter goes up by one.
template <typename Number>
class Follower {
 public:
  /// `terms` gives the coefficients by place, and `scope` the place of each bit.
  Follower(const std::map<std::size_t, Number>& terms, const std::vector<std::size_t>& scope) {
    Number lower_bits = 0;
    for (const std::size_t place : scope) {
      const Number term = terms.contains(place) ? terms.at(place) : 0;
      jumps_.push_back(term - lower_bits);
      lower_bits += term;
    }
  }
  Number value() const { return value_; }
  void advance_to(std::size_t counter) { value_ += jumps_[std::countr_zero(counter)]; }

 private:
  std::vector<Number> jumps_;
  Number value_ = 0;
};

/// Maximises over the variable that is first in the scope of each of `tables`.
template <typename Number>
Table<Number> maximize_out(Number linear, const std::map<std::size_t, Number>& edges,
                           const std::vector<Table<Number>>& tables, bool asks_unique) {
  std::set<std::size_t> scope;
  for (const auto& entry : edges) scope.insert(entry.first);
  for (const auto& table : tables) scope.insert(table.scope.begin() + 1, table.scope.end());
  const std::size_t size = std::size_t{1} << scope.size();
  Table<Number> result{{scope.begin(), scope.end()},
                       std::vector<Number>(size),
                       std::vector<bool>(asks_unique ? size : 0)};

  Follower<Number> edge_sum(edges, result.scope);
  std::vector<Follower<std::size_t>> indexes;
  for (const auto& table : tables) {
    std::map<std::size_t, std::size_t> strides;
    for (std::size_t k = 1; k < table.scope.size(); ++k) strides[table.scope[k]] = 1U << k;
    indexes.emplace_back(strides, result.scope);
  }
  for (std::size_t state = 0; state < size; ++state) {
    if (state > 0) edge_sum.advance_to(state);
    Number zero = 0;
    Number one = linear + edge_sum.value();
    for (std::size_t t = 0; t < tables.size(); ++t) {
      if (state > 0) indexes[t].advance_to(state);
      zero += tables[t].best[indexes[t].value()];
      one += tables[t].best[indexes[t].value() + 1];
    }
    result.best[state] = std::max(zero, one);
    if (!asks_unique) continue;
    bool unique = zero != one;
    for (std::size_t t = 0; t < tables.size(); ++t) {
      unique = unique && tables[t].unique[indexes[t].value() + (one > zero ? 1 : 0)];
    }
    result.unique[state] = unique;
  }
  return result;
}

/// Charges for all the tables of an order before any is made, once for each state of the boundary.
void afford_tables(const Claim& claim, const Step& step) {
  std::map<Variable, std::size_t> place;
  for (const Variable v : step.eliminated) place.emplace(v, place.size());
  std::vector<std::set<std::size_t>> scopes(place.size());
  std::vector<Integer> waiting(place.size());
  Integer live = 0;
  for (std::size_t at = 0; at < scopes.size(); ++at) {
    std::set<std::size_t> scope = std::move(scopes[at]);
    for (const auto& [other, value] : claim.problem.row(step.eliminated[at])) {
      if (place.contains(other) && place[other] > at) scope.insert(place[other]);
    }
    const Integer size = Integer{1} << std::min<std::size_t>(scope.size(), 60);
    claim.limit.hold((live += size) * (sizeof(Integer) + 1));
    claim.limit.spend(size << step.boundary.size());
    live -= waiting[at];
    if (scope.empty()) continue;
    waiting[*scope.begin()] += size;
    scopes[*scope.begin()].insert(std::next(scope.begin()), scope.end());
  }
}

/// The most that the step's eliminated variables can give in one state of its boundary, and
/// whether only one response gives it.
template <typename Number>
std::pair<Integer, bool> optimum_in(const Claim& claim, const Step& step, std::size_t state) {
  const Replay& problem = claim.problem;
  std::map<Variable, std::size_t> place;
  for (const Variable v : step.eliminated) place.emplace(v, place.size());
  std::vector<std::vector<Table<Number>>> waiting(place.size());
  std::pair<Integer, bool> optimum{0, true};

  for (std::size_t at = 0; at < waiting.size(); ++at) {
    const Variable v = step.eliminated[at];
    Integer linear = problem.linear(v);
    for (std::size_t k = 0; k < step.boundary.size(); ++k) {
      if ((state >> k & 1U) != 0) linear += problem.weight(v, step.boundary[k]);
    }
    std::map<std::size_t, Number> edges;
    for (const auto& [other, value] : problem.row(v)) {
      if (place.contains(other) && place[other] > at)
        edges[place[other]] = static_cast<Number>(value);
    }
    const std::vector<Table<Number>> tables = std::move(waiting[at]);
    Table<Number> table =
        maximize_out(static_cast<Number>(linear), edges, tables, claim.keeps_all_optima);
    if (table.scope.empty()) {
      optimum = {optimum.first + table.best[0],
                 optimum.second && claim.keeps_all_optima && table.unique[0]};
    } else {
      waiting[table.scope[0]].push_back(std::move(table));
    }
  }
  return optimum;
}

/// In 64 bits where no sum of the terms can outgrow them, which is twice as fast.
std::pair<Integer, bool> optimum_at(const Claim& claim, const Step& step, std::size_t state) {
  Integer sum = 0;
  for (const Variable v : step.eliminated)
    sum += absolute(claim.problem.linear(v)) + claim.problem.positive_sum(v) -
           claim.problem.negative_sum(v);
  return sum < INT64_MAX / 2 ? optimum_in<std::int64_t>(claim, step, state)
                             : optimum_in<Integer>(claim, step, state);
}

/// `optimum(state)` is as `optimum_at`.
void check_best_responses(const Claim& claim, const std::vector<Integer>& effect,
                          const auto& optimum) {
  for (std::size_t state = 0; state < effect.size(); ++state) {
    const auto [best, unique] = optimum(state);
    require(effect[state] == best, "its values are not the best ones");
    require(unique || !claim.keeps_all_optima, "it drops optima");
  }
}

}  // namespace

void check_block(const Claim& claim) {
  record::read<record::Block>(claim.step);
  const std::vector<Integer> effect = claim.problem.effect_of(claim.step);
  afford_tables(claim, claim.step);
  check_best_responses(claim, effect,
                       [&](std::size_t state) { return optimum_at(claim, claim.step, state); });
}

void check_elimination(const Claim& claim) {
  const auto rule = record::read<record::Elimination>(claim.step);
  const auto is_edge = [&](Variable v, Integer edge) {
    return claim.problem.weight(rule.variable, v) == edge;
  };
  require(rule.linear == claim.problem.linear(rule.variable) &&
              std::equal(rule.boundary.begin(), rule.boundary.end(), rule.edges.begin(),
                         rule.edges.end(), is_edge),
          "its numbers are not those of the problem");
  check_best_responses(claim, claim.problem.effect_of(claim.step), [&rule](std::size_t state) {
    Integer gain = rule.linear;
    for (std::size_t k = 0; k < rule.edges.size(); ++k)
      gain += (state >> k & 1U) != 0 ? rule.edges[k] : 0;
    return std::pair(std::max<Integer>(gain, 0), gain != 0);
  });
}

void check_treewidth(const Claim& claim) {
  const auto [fixings, case_variables] = record::read<record::Treewidth>(claim.step);
  const Replay& problem = claim.problem;
  const Incumbent incumbent = Incumbent::fixed_by(claim);
  require(case_variables.size() <= std::min(max_case_variables, fixings.size()),
          "it has too many cases to check");
  Step cases{.boundary = {case_variables.begin(), case_variables.end()}};
  for (const Substitution& fixing : fixings) cases.eliminated.push_back(fixing.variable);
  const auto first_case = cases.eliminated.end() - case_variables.size();
  require(std::equal(first_case, cases.eliminated.end(), case_variables.begin()),
          "its cases are not those of its last variables");
  cases.eliminated.erase(first_case, cases.eliminated.end());
  afford_tables(claim, cases);

  std::size_t optima = 0;
  for (std::size_t state = 0; state < std::size_t{1} << cases.boundary.size(); ++state) {
    auto [best, unique] = optimum_at(claim, cases, state);
    for (std::size_t a = 0; a < cases.boundary.size(); ++a) {
      if ((state >> a & 1U) == 0) continue;
      best += problem.linear(cases.boundary[a]);
      for (std::size_t b = 0; b < a; ++b) {
        if ((state >> b & 1U) != 0) best += problem.weight(cases.boundary[a], cases.boundary[b]);
      }
    }
    require(best <= incumbent.value, "its values are not the best ones");
    if (best == incumbent.value) optima += unique ? 1 : 2;
  }
  require(optima == 1 || !claim.keeps_all_optima, "it drops optima");
}

}  // namespace qpro::checking
