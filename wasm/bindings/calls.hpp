// Every call that JavaScript can make. wasm/src/runtime/calls.ts types their queries and answers.
#pragma once

#include "session.hpp"
#include "values.hpp"

namespace qpro::wasm::calls {

using Call = val(Session& session, const Query& query);

// jobs.cpp: what the command does too.
Call read, preprocess, load_report, write, write_output, write_report, expand_all, expand_best,
    verify, solve, generate, edit;

// summary.cpp
Call summary, labels, margins;

// lists.cpp
Call fixings, entries, matrix, step, splits, sensitivity;

// pictures.cpp
Call heat_map, histogram, graph;

}  // namespace qpro::wasm::calls
