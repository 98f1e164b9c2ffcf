// One run of the reducer: how it is drawn, judged and shrunk.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "qpro/reduce.hpp"

namespace qpro::test {

struct Trial {
  Problem problem;
  ReduceOptions options{};
  std::uint32_t max_degree = 0;
};

/// 14 to 60 variables on a graph that is narrow enough for `solve_exactly`, with many ties, under
/// any options of the table. Some magnitudes lie at the limits of 64 and 128 bits.
Trial draw_trial(std::uint64_t seed);

struct Fault {
  std::string claim;  ///< The promise that is broken. Shrinking keeps it.
  std::string detail{};
};

/// The first promise that `reduction` breaks, judged without `verify`.
std::optional<Fault> fault_in(const Trial& trial, const Reduction& reduction);

/// Reduces, judges the result, and has `verify` check its saved report. Then the same for `solve`.
std::optional<Fault> run_trial(const Trial& trial,
                               const std::function<void(const Reduction&)>& observe = {});

/// Drops techniques, variables and terms and lowers numbers, for as long as `fails` holds.
Trial shrink(Trial trial, const std::function<bool(const Trial&)>& fails);

/// The call of the command that repeats the trial, and its file.
std::string as_command(const Trial& trial);

}  // namespace qpro::test
