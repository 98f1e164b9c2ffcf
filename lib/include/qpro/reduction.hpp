// What a reduction leaves, and the way back.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "qpro/problem.hpp"
#include "qpro/step.hpp"

namespace qpro {

enum class Level : std::uint8_t { none, paper, standard, deep };

/// What can be switched on and off: `rules`, `roof_duality` and the others of the registry.
enum class Technique : std::uint8_t { QPRO_REGISTRY(QPRO_TECHNIQUE_VALUE, QPRO_SKIP, QPRO_SKIP) };
inline constexpr std::size_t technique_count = QPRO_REGISTRY(QPRO_COUNT, QPRO_SKIP, QPRO_SKIP);

/// Names as the command line spells them, such as "deep" and "roof-duality".
std::string_view name_of(Level level);
std::string_view name_of(Technique technique);
std::optional<Level> level_named(std::string_view name);
std::optional<Technique> technique_named(std::string_view name);

struct TechniqueStatistics {
  std::uint64_t steps = 0;
  std::uint64_t removed = 0;  ///< Variables.
  std::uint64_t work = 0;     ///< Counted operations.
};

/// The paper's rule 4: some optimum has `x_first + x_second <= 1` for all such pairs at once.
/// Variables are positions in the reduced problem.
struct ExclusivePair {
  Variable first = 0;
  Variable second = 0;
  Integer margin = 0;  ///< How far the rule's inequality is from failing; never negative.
};

struct Reduction {
  /// Has the original's optimum, offset included. Its variables keep their order. They keep their
  /// labels if any of those is not a whole number, and else count from 1.
  Problem problem{};
  /// The original position of each variable of `problem`.
  std::vector<Variable> kept{};
  StepList steps{};

  std::vector<ExclusivePair> exclusive_pairs{};
  /// No assignment is better than this. Present when roof duality ran, a step proves a bound, or
  /// nothing is left.
  std::optional<Integer> bound{};

  std::array<TechniqueStatistics, technique_count> statistics{};
  /// Passes of the paper's rules that fixed something.
  std::uint64_t passes = 0;
  bool budget_spent = false;  ///< More effort might remove more.
  bool interrupted = false;   ///< The monitor ended the run.
};

/// The original problem's assignment that has the value of `assignment` in `reduction.problem`.
Assignment expand(const Reduction& reduction, const Assignment& assignment);

/// What the steps that change weights add to the value of an assignment of the original problem.
Integer value_added(const Reduction& reduction, const Assignment& original);

}  // namespace qpro
