// Problems to the formats that solvers read. docs/reference/formats.md describes each format.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "qpro/problem.hpp"
#include "qpro/reduce.hpp"  // Released programs may rely on it.
#include "qpro/reduction.hpp"
#include "qpro/sink.hpp"

namespace qpro {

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
  unsigned threads = 1;  ///< The result does not depend on it.
};

/// Returns notes for the user, such as that the objective was negated.
std::vector<std::string> write(const Problem& problem, const Sink& sink,
                               const WriteOptions& options = {});

}  // namespace qpro
