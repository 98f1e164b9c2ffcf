// Checks of the steps that claim a best response, by dynamic programming along their own order.
#include <algorithm>
#include <bit>
#include <map>
#include <set>
#include <utility>

#include "verify/incumbent.hpp"

namespace qpro::checking {
namespace {

constexpr std::size_t max_width = 26;
constexpr std::size_t max_case_variables = 8;
constexpr std::size_t max_live_entries = std::size_t{1} << 27;

/// The most that some variables can give, for each state of those in `scope`.
struct Table {
  std::vector<std::size_t> scope;  ///< Places in the order, ascending.
  std::vector<Integer> best;
  std::vector<bool> unique;  ///< Whether one assignment alone gives it.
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
Table maximize_out(Integer linear, const std::map<std::size_t, Integer>& edges,
                   const std::vector<Table>& tables) {
  std::set<std::size_t> scope;
  for (const auto& entry : edges) scope.insert(entry.first);
  for (const Table& table : tables) scope.insert(table.scope.begin() + 1, table.scope.end());
  require(scope.size() <= max_width, "its order is too wide to check");
  const std::size_t size = std::size_t{1} << scope.size();
  Table result{{scope.begin(), scope.end()}, std::vector<Integer>(size), std::vector<bool>(size)};

  Follower<Integer> edge_sum(edges, result.scope);
  std::vector<Follower<std::size_t>> indexes;
  for (const Table& table : tables) {
    std::map<std::size_t, std::size_t> strides;
    for (std::size_t k = 1; k < table.scope.size(); ++k) strides[table.scope[k]] = 1U << k;
    indexes.emplace_back(strides, result.scope);
  }
  for (std::size_t state = 0; state < size; ++state) {
    if (state > 0) edge_sum.advance_to(state);
    Integer zero = 0;
    Integer one = linear + edge_sum.value();
    for (std::size_t t = 0; t < tables.size(); ++t) {
      if (state > 0) indexes[t].advance_to(state);
      zero += tables[t].best[indexes[t].value()];
      one += tables[t].best[indexes[t].value() + 1];
    }
    bool unique = zero != one;
    for (std::size_t t = 0; t < tables.size(); ++t) {
      unique = unique && tables[t].unique[indexes[t].value() + (one > zero ? 1 : 0)];
    }
    result.best[state] = std::max(zero, one);
    result.unique[state] = unique;
  }
  return result;
}

/// The most that the step's eliminated variables can give in one state of its boundary, and
/// whether only one response gives it.
std::pair<Integer, bool> optimum_at(const Replay& problem, const Step& step, std::size_t state) {
  std::map<Variable, std::size_t> place;
  for (const Variable v : step.eliminated) place.emplace(v, place.size());
  std::vector<std::vector<Table>> waiting(place.size());
  std::size_t live_entries = 0;
  std::pair<Integer, bool> optimum{0, true};

  for (std::size_t at = 0; at < waiting.size(); ++at) {
    const Variable v = step.eliminated[at];
    Integer linear = problem.linear(v);
    for (std::size_t k = 0; k < step.boundary.size(); ++k) {
      if ((state >> k & 1U) != 0) linear += problem.weight(v, step.boundary[k]);
    }
    std::map<std::size_t, Integer> edges;
    for (const auto& [other, value] : problem.row(v)) {
      if (place.contains(other) && place[other] > at) edges[place[other]] = value;
    }
    const std::vector<Table> tables = std::move(waiting[at]);
    Table table = maximize_out(linear, edges, tables);
    for (const Table& used : tables) live_entries -= used.best.size();
    if (table.scope.empty()) {
      optimum = {optimum.first + table.best[0], optimum.second && table.unique[0]};
    } else {
      live_entries += table.best.size();
      require(live_entries <= max_live_entries, "its order takes too much memory to check");
      waiting[table.scope[0]].push_back(std::move(table));
    }
  }
  return optimum;
}

/// `optimum(state)` is as `optimum_at`.
template <typename Optimum>
void check_best_responses(const Claim& claim, const Optimum& optimum) {
  const std::vector<Integer> effect = claim.problem.effect_of(claim.step);
  for (std::size_t state = 0; state < effect.size(); ++state) {
    const auto [best, unique] = optimum(state);
    require(effect[state] == best, "its values are not the best ones");
    require(unique || !claim.keeps_all_optima, "it drops optima");
  }
}

}  // namespace

void check_block(const Claim& claim) {
  require_parts(claim.step, {.eliminates = true, .bits = true});
  check_best_responses(
      claim, [&](std::size_t state) { return optimum_at(claim.problem, claim.step, state); });
}

void check_elimination(const Claim& claim) {
  require_parts(claim.step, {.eliminates = true, .numbers = true, .bits = true});
  const auto& [problem, step, keeps_all_optima] = claim;
  require(step.eliminated.size() == 1, "it does not eliminate exactly one variable");
  std::vector<Integer> row{problem.linear(step.eliminated[0])};
  for (const Variable v : step.boundary) row.push_back(problem.weight(step.eliminated[0], v));
  require(step.numbers == row, "its numbers are not those of the problem");
  check_best_responses(claim, [&row](std::size_t state) {
    Integer gain = row[0];
    for (std::size_t k = 1; k < row.size(); ++k) gain += (state >> (k - 1) & 1U) != 0 ? row[k] : 0;
    return std::pair(std::max<Integer>(gain, 0), gain != 0);
  });
}

void check_treewidth(const Claim& claim) {
  require_parts(claim.step, {.substitutions = Parts::some, .witnesses = true});
  const auto& [problem, step, keeps_all_optima] = claim;
  const std::vector<Variable> component = component_of(problem, step.substitutions[0].variable);
  const Incumbent incumbent(claim, whole_component_fixed_by(step, component));
  const std::vector<Variable>& case_variables = TreewidthStep(step).case_variables();
  require(case_variables.size() <= std::min(max_case_variables, step.substitutions.size()),
          "it has too many cases to check");
  Step cases{.boundary = case_variables};
  for (const Substitution& fixing : step.substitutions) cases.eliminated.push_back(fixing.variable);
  const auto first_case = cases.eliminated.end() - case_variables.size();
  require(std::equal(first_case, cases.eliminated.end(), case_variables.begin()),
          "its cases are not those of its last variables");
  cases.eliminated.erase(first_case, cases.eliminated.end());

  std::size_t optima = 0;
  for (std::size_t state = 0; state < std::size_t{1} << cases.boundary.size(); ++state) {
    auto [best, unique] = optimum_at(problem, cases, state);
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
  require(optima == 1 || !keeps_all_optima, "it drops optima");
}

}  // namespace qpro::checking
