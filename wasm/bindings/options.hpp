// The options of wasm/src/types.ts as the library's. An unknown name throws `UsageError`.
#pragma once

#include "qpro/generate.hpp"
#include "qpro/report.hpp"
#include "qpro/solve.hpp"
#include "values.hpp"

namespace qpro::wasm {

ReadOptions read_options(const Query& query);
PreprocessOptions preprocess_options(const Query& query);
SolveOptions solve_options(const Query& query);
GenerateOptions generate_options(const Query& query);
/// The format that the field `to` names.
std::string output_format(const Query& query);

/// What the options may name: formats, topologies, and the generator's sizes and designs.
val catalog();

}  // namespace qpro::wasm
