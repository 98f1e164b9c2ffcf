#include "support/problems.hpp"

#include <array>
#include <bit>
#include <utility>

#include "model/arithmetic.hpp"

namespace qpro::test {
namespace {

enum class Family { ties, wide_range, huge_beside_tiny, unit_cut, weighted_cut, independent_set };
constexpr std::uint32_t family_count = 6;

Integer draw_coefficient(Random& random, Family family) {
  switch (family) {
    case Family::unit_cut:
      return random.percent(75) ? 1 : -1;
    case Family::weighted_cut:
    case Family::wide_range:
      return random.between(-40, 40);
    case Family::huge_beside_tiny:
      return Integer{random.between(-3, 3)} * (random.percent(30) ? Integer{1} << 100 : 1);
    default:
      return random.between(-3, 3);
  }
}

}  // namespace

Problem make_problem(Variable variable_count, std::initializer_list<Term> terms, Sense sense) {
  ProblemBuilder builder(variable_count, sense);
  for (const auto& [i, j, value] : terms) builder.add(i, j, value);
  return std::move(builder).build();
}

Problem figure4() {
  return make_problem(5, {{0, 0, 5},
                          {0, 1, 2},
                          {0, 2, 2},
                          {0, 3, 2},
                          {0, 4, 2},
                          {1, 1, 8},
                          {1, 2, 2},
                          {1, 3, 2},
                          {2, 2, 3},
                          {3, 3, -2},
                          {4, 4, -4}});
}

Problem random_problem(Random& random, Variable min_variables, Variable max_variables) {
  const auto count = static_cast<Variable>(random.between(min_variables, max_variables));
  const Sense sense = random.percent(50) ? Sense::maximize : Sense::minimize;
  const auto family = static_cast<Family>(random.below(family_count));
  const bool is_cut = family == Family::unit_cut || family == Family::weighted_cut;
  const std::uint32_t mean_degree = std::array{2U, 3U, 4U, 5U, 7U, 10U}.at(random.below(6));

  ProblemBuilder builder(count, sense, random.percent(25) ? 2 : 0);
  const auto add = [&](Variable i, Variable j, Integer gain) {
    builder.add(i, j, gain * sign_of(sense));
  };
  builder.add_offset(random.between(-5, 5));
  for (Variable i = 0; i < count; ++i) {
    if (family == Family::independent_set) {
      add(i, i, random.percent(80) ? 1 : 2);
    } else if (!is_cut) {
      add(i, i, draw_coefficient(random, family));
    }
    for (Variable j = 0; j < i; ++j) {
      if (random.below(count) >= mean_degree) continue;
      const Integer weight = draw_coefficient(random, family);
      add(i, j, family == Family::independent_set ? -2 : is_cut ? -2 * weight : weight);
      if (!is_cut) continue;
      add(i, i, weight);
      add(j, j, weight);
    }
  }
  return std::move(builder).build();
}

Assignment random_assignment(Random& random, Variable variable_count) {
  Assignment assignment(variable_count);
  for (std::uint8_t& value : assignment) value = static_cast<std::uint8_t>(random.below(2));
  return assignment;
}

Optima enumerate(const Problem& problem) {
  const Variable count = problem.variable_count();
  std::vector<std::vector<std::pair<Variable, Integer>>> rows(count);
  problem.for_each_edge([&rows](Variable i, Variable j, Integer weight) {
    rows[i].emplace_back(j, weight);
    rows[j].emplace_back(i, weight);
  });

  Assignment assignment(count);
  Integer value = problem.offset;
  Optima optima{value, {assignment}};
  for (std::uint64_t code = 1; code < std::uint64_t{1} << count; ++code) {
    const auto flipped = static_cast<Variable>(std::countr_zero(code));  // Gray code order
    Integer change = problem.linear[flipped];
    for (const auto& [neighbor, weight] : rows[flipped]) {
      if (assignment[neighbor] != 0) change += weight;
    }
    assignment[flipped] ^= 1U;
    value += assignment[flipped] != 0 ? change : -change;
    if ((value - optima.value) * sign_of(problem.sense) > 0) optima = {value, {}};
    if (value == optima.value) optima.assignments.push_back(assignment);
  }
  return optima;
}

std::string describe(const Problem& problem) {
  std::string text = problem.sense == Sense::maximize ? "# sense: max\n" : "# sense: min\n";
  const auto add_line = [&](Variable i, Variable j, Integer value) {
    text += std::to_string(i) + " " + std::to_string(j) + " " + to_decimal(value) + "\n";
  };
  for (Variable i = 0; i < problem.variable_count(); ++i) add_line(i, i, problem.linear[i]);
  problem.for_each_edge(add_line);
  return text;
}

}  // namespace qpro::test
