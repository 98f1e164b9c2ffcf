// Sensitivity in words, one row for each fixing, pair and free variable.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "explain/listing.hpp"
#include "qpro/sensitivity.hpp"

namespace qpro::explain {

enum class MarginKind : std::uint8_t { fixed, pair, free };

struct MarginRow {
  MarginKind kind = MarginKind::fixed;
  std::vector<Variable> variables;
  /// The rule that holds; for a free variable, the nearer of rules 1 and 2.
  std::string_view rule;
  Integer margin = 0;
  std::string statement;
  std::string condition;
  /// The same fixing among the run's own steps, which at other levels may differ.
  std::optional<std::size_t> step;
};

/// Rows of all kinds, in the order of `MarginKind`, unless one is asked for.
Listing<MarginRow> margin_rows(const Problem& problem, const Sensitivity& margins,
                               const StepList& run_steps, std::optional<MarginKind> kind,
                               const Slice& slice);

}  // namespace qpro::explain
