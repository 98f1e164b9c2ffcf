// Problems from arrays in memory, and back.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "qpro/problem.hpp"
#include "qpro/read.hpp"

namespace qpro {

/// A double counts as the shortest decimal that gives it back, as it would in a file. Texts are
/// decimals, for numbers that neither other type holds.
using Numbers = std::variant<std::span<const double>, std::span<const std::int64_t>,
                             std::span<const std::string>>;

/// Entry k adds `values[k]` times the variables `rows[k]` and `columns[k]`, or times the one
/// variable if they are the same. Repeats add up.
struct Arrays {
  Sense sense = Sense::maximize;
  Domain domain = Domain::binary;  ///< Of the variables in these terms.
  Variable variable_count = 0;
  Labels labels{0};
  std::span<const Variable> rows{};
  std::span<const Variable> columns{};
  Numbers values{};
  Numbers linear{};        ///< None, or one for each variable.
  Numbers constants{};     ///< They add up to the offset.
  bool symmetric = false;  ///< Each off-diagonal entry stands for (i, j) and (j, i).
  unsigned threads = 1;    ///< The result does not depend on it.
};

/// The `Reading::format` of a problem that came from no file.
inline constexpr std::string_view arrays_format = "arrays";

/// As `read`, and with its rule for rounding. Throws `Error`, which names the place, for NaN and
/// infinity.
Input read_arrays(const Arrays& arrays);

/// A problem's coefficients, each as the nearest double.
struct Doubles {
  std::vector<double> linear;
  std::vector<double> quadratic;  ///< In the order of `Problem::column`.
  double offset = 0;
  /// A coefficient is so large that its double lost a whole unit or more.
  bool coarse = false;
};

/// With the variables in `domain`, which need not be the problem's own.
Doubles to_doubles(const Problem& problem, Domain domain);

}  // namespace qpro
