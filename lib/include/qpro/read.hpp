// Bytes to problems and solutions. docs/formats.md describes each format.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "qpro/problem.hpp"

namespace qpro {

struct ReadOptions {
  std::string format{};  ///< One of `input_formats()`; empty to recognise it by content.
  std::optional<Sense> sense{};
  bool symmetric = false;   ///< Each off-diagonal entry stands for (i, j) and (j, i).
  std::size_t problem = 0;  ///< Which of a file's several problems, from 1; 0 if not chosen.
  unsigned threads = 1;     ///< The result does not depend on it.
};

/// How a file was read.
struct Reading {
  std::string format;
  /// One line: the format, the sense, how off-diagonal entries count, and what was assumed.
  std::string description;
  bool sense_assumed = false;
  /// Further assumptions and warnings, each with the flag that changes it.
  std::vector<std::string> notes;
  /// Empty when the numbers are exact. Else a decimal that bounds the error of any objective value.
  std::string rounding_error;
};

struct Input {
  Problem problem;
  Reading reading;
};

std::vector<std::string_view> input_formats();

/// Throws `Error` rather than guess.
Input read(std::string_view bytes, const ReadOptions& options = {});

/// The samples in a solver's output, for a problem with these variables.
std::vector<Assignment> read_solutions(std::string_view bytes, Variable variable_count,
                                       const Labels& labels);

}  // namespace qpro
