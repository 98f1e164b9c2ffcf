// Options and steps that several subcommands share.
#pragma once

#include <string>

#include "arguments/command.hpp"
#include "qpro/read.hpp"
#include "qpro/reduce.hpp"

namespace qpro::cli {

Operand input_operand();

OptionGroup reading_options(ReadOptions& options);
Option level_option(Level& level);
Option quiet_option();

/// Reads a problem, and says how it was read.
Input read_input(const std::string& name, const ReadOptions& options);

/// Where and how to write a problem.
struct ProblemOutput {
  std::string name;
  std::string chosen_format;

  Option name_option(std::string help);
  Option format_option();
  /// The chosen format, or else the one that the name's extension asks for.
  std::string format() const;
  /// The format's extension, with its dot.
  std::string extension() const;
};

}  // namespace qpro::cli
