#include <algorithm>
#include <utility>
#include <vector>

#include "model/arithmetic.hpp"
#include "stress/trial.hpp"
#include "support/problems.hpp"

namespace qpro::test {
namespace {

std::vector<Term> terms_of(const Problem& problem) {
  std::vector<Term> terms;
  for (Variable v = 0; v < problem.variable_count(); ++v) {
    if (problem.linear[v] != 0) terms.push_back({v, v, problem.linear[v]});
  }
  problem.for_each_edge([&](Variable i, Variable j, Integer c) { terms.push_back({i, j, c}); });
  return terms;
}

Problem with_terms(const Problem& problem, Variable count, const std::vector<Term>& terms) {
  ProblemBuilder builder(count, problem.sense);
  builder.add_offset(problem.offset);
  for (const auto& [i, j, value] : terms) builder.add(i, j, value);
  return std::move(builder).build();
}

/// Sets a variable to `halves / 2`. One half takes it out of a cut, and leaves a cut.
Problem without_variable(const Problem& problem, Variable gone, int halves) {
  const auto renumbered = [gone](Variable v) { return v > gone ? v - 1 : v; };
  std::vector<Term> terms;
  for (const auto& [i, j, value] : terms_of(problem)) {
    if (i != gone && j != gone) {
      terms.push_back({renumbered(i), renumbered(j), value});
    } else if (i != j) {
      const Variable other = renumbered(i == gone ? j : i);
      terms.push_back({other, other, value * halves / 2});
    }
  }
  return with_terms(problem, problem.variable_count() - 1, terms);
}

/// Lowers a term by `amount`. With `as_cut`, the linear terms follow, so that a cut stays one.
Problem with_less(const Problem& problem, const Term& term, Integer amount, bool as_cut) {
  std::vector<Term> terms = terms_of(problem);
  terms.push_back({term.i, term.j, -amount});
  if (as_cut) {
    for (const Variable v : {term.i, term.j}) terms.push_back({v, v, amount / 2});
  }
  return with_terms(problem, problem.variable_count(), terms);
}

/// Every change removes a technique or a variable, or lowers an edge, or else lowers another
/// number, so shrinking ends.
class Shrinker {
 public:
  Shrinker(Trial trial, std::function<bool(const Trial&)> fails)
      : best_(std::move(trial)), fails_(std::move(fails)) {}

  Trial run() && {
    do {
      changed_ = false;
      drop_techniques();
      lower_all_numbers();
      drop_variables();
      lower_each_term();
    } while (changed_);
    return std::move(best_);
  }

 private:
  bool accept(Trial trial) {
    if (!fails_(trial)) return false;
    best_ = std::move(trial);
    changed_ = true;
    return true;
  }

  bool accept(Problem problem) {
    return problem != best_.problem &&
           accept({std::move(problem), best_.options, best_.max_degree});
  }

  void drop_techniques() {
    if (best_.options.level != Level::none) {
      Trial listed = best_;
      listed.options.level = Level::none;
      const std::vector<Technique> disabled = std::exchange(listed.options.disable, {});
      listed.options.enable.clear();
      for (std::size_t index = 0; index < technique_count; ++index) {
        const auto technique = static_cast<Technique>(index);
        if (std::count(disabled.begin(), disabled.end(), technique) != 0) continue;
        if (accept({best_.problem, alone(technique), best_.max_degree})) return;
        listed.options.enable.push_back(technique);
      }
      accept(std::move(listed));
    }
    for (std::size_t at = best_.options.enable.size(); at-- > 0;) {
      Trial fewer = best_;
      fewer.options.enable.erase(fewer.options.enable.begin() + static_cast<std::ptrdiff_t>(at));
      accept(std::move(fewer));
    }
  }

  ReduceOptions alone(Technique technique) const {
    ReduceOptions options = best_.options;
    options.level = Level::none;
    options.enable = {technique};
    options.disable.clear();
    return options;
  }

  void lower_all_numbers() {
    Problem plain = best_.problem;
    plain.offset = 0;
    accept(std::move(plain));
    for (int bits = 64; bits > 0; bits /= 2) {
      std::vector<Term> terms = terms_of(best_.problem);
      for (Term& term : terms) term.value /= Integer{1} << bits;
      accept(with_terms(best_.problem, best_.problem.variable_count(), terms));
    }
  }

  void drop_variables() {
    for (Variable v = best_.problem.variable_count(); v-- > 0;) {
      for (const int halves : {0, 1, 2}) {
        if (accept(without_variable(best_.problem, v, halves))) break;
      }
    }
  }

  void lower_each_term() {
    // Linear terms come first, so each term still has the value that is listed.
    for (const Term& term : terms_of(best_.problem)) {
      const auto lower_by = [&](Integer amount) {
        return accept(with_less(best_.problem, term, amount, false)) ||
               (term.i != term.j && accept(with_less(best_.problem, term, amount, true)));
      };
      if (lower_by(term.value) || lower_by(term.value / 2)) continue;
      if (absolute(term.value) < 100) lower_by(term.value > 0 ? 1 : -1);
    }
  }

  Trial best_;
  std::function<bool(const Trial&)> fails_;
  bool changed_ = false;
};

}  // namespace

Trial shrink(Trial trial, const std::function<bool(const Trial&)>& fails) {
  return Shrinker(std::move(trial), fails).run();
}

}  // namespace qpro::test
