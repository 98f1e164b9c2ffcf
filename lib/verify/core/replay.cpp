#include "verify/core/replay.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "model/arithmetic.hpp"
#include "qpro/error.hpp"

namespace qpro {
namespace {

constexpr std::size_t max_boundary = 8;

}  // namespace

Replay::Replay(const Problem& problem)
    : nodes_(problem.variable_count()),
      marks_(nodes_.size()),
      rows_(problem),
      offset_(problem.offset) {
  for (Variable v = 0; v < size(); ++v) {
    Integer sum = 0;
    Integer negative = 0;
    for (const auto& [other, value] : row(v)) {
      sum += value;
      negative += negative_part(value);
    }
    nodes_[v] = {problem.linear[v], sum - negative, negative};
  }
}

Replay Replay::after(const std::vector<Substitution>& fixings, const Problem& problem) {
  enum class Value : std::uint8_t { zero, one, open };
  std::vector<Value> values(problem.variable_count(), Value::open);
  for (const auto& [v, source, is_one] : fixings) values[v] = is_one ? Value::one : Value::zero;

  ProblemBuilder rest(problem.variable_count());
  Integer offset = problem.offset;
  const auto add = [&](Variable i, Variable j, Integer value) {
    offset += value * (all_hold(values[i] == Value::one, values[j] == Value::one) ? 1 : 0);
    if (std::max(values[i], values[j]) != Value::open) return;
    if (std::min(values[i], values[j]) == Value::zero) return;
    rest.add(values[i] == Value::open ? i : j, values[j] == Value::open ? j : i, value);
  };
  for (Variable v = 0; v < values.size(); ++v) add(v, v, problem.linear[v]);
  problem.for_each_edge(add);
  rest.add_offset(offset);

  Replay replay(std::move(rest).build());
  for (const Substitution& fixing : fixings) replay.nodes_[fixing.variable].removed = true;
  return replay;
}

std::vector<Integer> Replay::effect_of(const Step& step) const {
  const std::size_t count = step.eliminated.size();
  if (step.boundary.size() > max_boundary || step.bits.size() != count << step.boundary.size()) {
    throw Error("its table does not fit its variables");
  }
  std::vector<std::pair<Variable, std::size_t>> places;
  places.reserve(count + step.boundary.size());
  for (const auto* list : {&step.eliminated, &step.boundary}) {
    for (const Variable v : *list) {
      require_present(v);
      places.emplace_back(v, places.size());
    }
  }
  std::sort(places.begin(), places.end());
  for (std::size_t at = 1; at < places.size(); ++at) {
    if (places[at - 1].first == places[at].first) throw Error("it lists a variable twice");
  }

  std::vector<Integer> effect(std::size_t{1} << step.boundary.size());
  const auto add_term = [&](std::size_t first, std::size_t second, Integer value) {
    for (std::size_t state = 0; state < effect.size(); ++state) {
      const auto is_one = [&](std::size_t at) {
        return at < count ? step.bits[state * count + at] != 0 : (state >> (at - count) & 1U) != 0;
      };
      if (is_one(first) && is_one(second)) effect[state] += value;
    }
  };
  for (std::size_t e = 0; e < count; ++e) {
    add_term(e, e, linear(step.eliminated[e]));
    for (const auto& [neighbor, value] : row(step.eliminated[e])) {
      const auto other =
          std::lower_bound(places.begin(), places.end(), std::pair(neighbor, std::size_t{0}));
      if (other == places.end() || other->first != neighbor)
        throw Error("its boundary leaves out a neighbour");
      if (other->second > e) add_term(e, other->second, value);
    }
  }
  return effect;
}

void Replay::apply(const Step& step) {
  if (has_bounds_ && !step.added.empty()) throw Error("it changes weights after a bound");
  for (const auto& [first, second, value] : step.added) {
    for (const Variable v : {first, second}) {
      if (v != no_variable) require_present(v);
    }
    add(first, second, value);
  }
  const auto account = [this](Variable v, const auto& change) {
    require_present(v);
    const bool bounded = is_bounded(v);
    const Integer before = offset_;
    change();
    if (bounded) bounded_rest_ -= offset_ - before;
  };
  for (const Substitution& substitution : step.substitutions) {
    if (has(substitution.source) && has(substitution.variable) &&
        is_bounded(substitution.source) != is_bounded(substitution.variable)) {
      throw Error("it joins a bounded component to another");
    }
    account(substitution.variable, [&] { substitute(substitution); });
  }
  if (step.eliminated.empty()) return;
  for (const auto* list : {&step.eliminated, &step.boundary}) {
    for (const Variable v : *list) {
      require_present(v);
      if (is_bounded(v) != is_bounded(step.eliminated[0]))
        throw Error("it joins a bounded component to another");
    }
  }
  account(step.eliminated[0], [&] { eliminate(step); });
}

void Replay::set_bound(const std::vector<Variable>& component, Integer bound) {
  for (const Variable v : component) {
    if (std::exchange(nodes_[v].bounded, true)) throw Error("its component has a bound already");
  }
  has_bounds_ = true;
  if (__builtin_add_overflow(bounded_rest_, bound, &bounded_rest_) ||
      absolute(bounded_rest_ / 4) > max_working_magnitude) {
    throw Error("its bound is too large");
  }
}

void Replay::require_present(Variable v) const {
  if (!has(v)) throw Error("it names a variable that is not in the problem at that point");
}

void Replay::add(Variable a, Variable b, Integer value) {
  if (a > b) std::swap(a, b);
  if (a == no_variable) {
    offset_ += value;
  } else if (b == no_variable || a == b) {
    nodes_[a].linear += value;
  } else {
    const Integer before = weight(a, b);
    for (const auto& [from, to] : {std::pair(a, b), std::pair(b, a)}) {
      update_sums(from, before, before + value);
      rows_.set(from, to, before + value);
    }
  }
}

inline void Replay::update_sums(Variable v, Integer before, Integer after) {
  const Integer negative_change = negative_part(after) - negative_part(before);
  nodes_[v].positive_sum += after - before - negative_change;
  nodes_[v].negative_sum += negative_change;
}

void Replay::fix(Variable v, bool value) {
  if (value) offset_ += linear(v);
  rows_.clear(v, [&](Variable other, Integer weight) {
    if (value) nodes_[other].linear += weight;
    update_sums(other, weight, 0);
  });
  nodes_[v] = {.removed = true};
}

/// x_v is 1 if flipped, plus or minus its source if it has one.
void Replay::substitute(const Substitution& substitution) {
  const auto [v, source, flipped] = substitution;
  if (source == v) throw Error("it ties a variable to itself");
  if (!substitution.is_fixing()) {
    require_present(source);
    add(source, no_variable, flipped ? -linear(v) : linear(v));
    for (const auto& [other, value] : row(v)) add(source, other, flipped ? -value : value);
  }
  fix(v, flipped);
}

void Replay::eliminate(const Step& step) {
  std::vector<Integer> terms = effect_of(step);
  for (const Variable v : step.eliminated) fix(v, false);
  // Each term is what the terms on its subsets leave unexplained.
  for (std::size_t set = 0; set < terms.size(); ++set) {
    for (std::size_t subset = 0; subset < set; ++subset) {
      if ((subset & set) == subset) terms[set] -= terms[subset];
    }
    if (terms[set] == 0) continue;
    if (std::popcount(set) > 2) throw Error("the effect of what it eliminates is not quadratic");
    if (set == 0) {
      offset_ += terms[set];
    } else {
      add(step.boundary[std::countr_zero(set)], step.boundary[std::bit_width(set) - 1], terms[set]);
    }
  }
}

}  // namespace qpro
