// What `qpro reduce` shares between its run on one file and its run on many.
#pragma once

#include <string>
#include <vector>

#include "commands/common.hpp"
#include "qpro/report.hpp"

namespace qpro::cli {

struct ReduceSettings {
  ReadOptions read;
  PreprocessOptions preprocess;
  ProblemOutput output;
  std::string report;
  std::string components;
  std::string output_folder;
  bool no_constraints = false;
  bool statistics = false;
};

/// Shows progress, and ends early on Ctrl-C.
Report reduce_input(const Input& input, const ReduceSettings& settings);

/// Returns notes for the user.
std::vector<std::string> write_reduced(const Report& report, const ReduceSettings& settings,
                                       const Sink& sink);

/// A table of what each technique did.
std::string statistics_of(const Reduction& reduction);

int reduce_many(const ReduceSettings& settings, const Operands& names);

}  // namespace qpro::cli
