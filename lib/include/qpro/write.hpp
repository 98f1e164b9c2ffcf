// Problems to the formats that solvers read. docs/formats.md describes each format.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "qpro/problem.hpp"
#include "qpro/reduce.hpp"

namespace qpro {

/// Takes an output piece by piece, so that a large one is never held whole.
using Sink = std::function<void(std::string_view)>;

struct OutputFormat {
  std::string_view name;
  std::string_view extension;  ///< With its dot.
  std::string_view title;      ///< A few words for people.
};

std::vector<OutputFormat> output_formats();

/// The format that a file name's extension asks for; "triples" if none does.
std::string_view output_format_for(std::string_view file_name);

struct WriteOptions {
  std::string format = "triples";
  /// Written as constraints where the format has them.
  std::vector<ExclusivePair> exclusive_pairs{};
};

/// Returns notes for the user, such as that the objective was negated.
std::vector<std::string> write(const Problem& problem, const Sink& sink,
                               const WriteOptions& options = {});

}  // namespace qpro
