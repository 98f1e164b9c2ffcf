// Figures that the summary and the JSON both derive from a report.
#pragma once

#include <array>
#include <cstddef>

#include "qpro/report.hpp"

namespace qpro::report {

/// Counts of removed variables.
struct Removals {
  std::size_t fixed = 0;
  std::size_t tied = 0;
  std::size_t eliminated = 0;
  std::array<std::size_t, rule_count> by_rule{};
};

Removals count_removals(const StepList& steps);

struct CapFacts {
  std::size_t split_variables = 0;
  /// Absolute values.
  Integer largest_penalty = 0;
  Integer largest_before = 0;
  Integer largest_after = 0;
  /// `largest_after / largest_before`, in units of `10^-growth_decimals`.
  Integer growth = 0;
};
inline constexpr int growth_decimals = 2;

CapFacts cap_facts(const Problem& reduced, const Capping& capping);

}  // namespace qpro::report
