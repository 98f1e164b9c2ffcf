#pragma once

#include <string>

#include "qpro/report.hpp"
#include "support/problems.hpp"

namespace qpro::test {

inline Report report_of(const Problem& problem, Level level, std::uint32_t max_degree = 0) {
  Input input;
  input.problem = problem;
  return preprocess(input, {.reduce = {.level = level}, .max_degree = max_degree});
}

inline std::string json_of(const Report& report) {
  std::string json;
  write_report(report, [&json](std::string_view piece) { json += piece; });
  return json;
}

/// Sometimes with awkward names, spins or another first number.
inline Problem random_labelled_problem(Random& random, Variable max_variables) {
  Problem problem = random_problem(random, 0, max_variables);
  if (random.percent(25)) problem.domain = Domain::spin;
  if (random.percent(50) || problem.variable_count() == 0) {
    problem.labels = Labels(random.between(-3, 3));
    return problem;
  }
  std::vector<std::string> names{"", "\"\\", "two\nlines", "\x1b[2J", "größe", "\xe2\x80\xa8", "7"};
  names.resize(problem.variable_count());
  for (std::size_t at = 7; at < names.size(); ++at) names[at] = "x[" + std::to_string(at) + "]";
  problem.labels = Labels(std::move(names));
  return problem;
}

inline Report random_report(Random& random, const Problem& problem) {
  const auto level = static_cast<Level>(random.below(4));
  return report_of(problem, level, random.percent(50) ? 3 + random.below(2) : 0);
}

}  // namespace qpro::test
