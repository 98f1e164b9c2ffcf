// The degree cap, variable by variable: which edges move to which copy.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "explain/listing.hpp"
#include "explain/timeline.hpp"
#include "qpro/report.hpp"

namespace qpro::explain {

/// Variables are positions in the capped problem.
struct Copy {
  Variable variable = 0;
  const Coupling* coupling = nullptr;  ///< Null for the split variable itself.
  Timeline::Row edges{};               ///< Without the couplings.
};

inline constexpr std::size_t max_listed_copies = 200;

struct Split {
  Variable variable = 0;
  std::uint32_t degree = 0;  ///< Before the split.
  std::string reason{};
  Listing<Copy> copies{};  ///< The variable itself first.
};

/// The variables that have copies, ascending.
std::vector<std::size_t> split_variables(const Capping& capping);

/// Empty for a run without a cap. The result points into `report`.
Listing<Split> splits(const Problem& original, const Report& report, const Slice& slice);

}  // namespace qpro::explain
