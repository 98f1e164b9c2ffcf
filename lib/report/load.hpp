// The parts of `read_report`. Nothing in a report is trusted, and nothing is allocated on its word.
#pragma once

#include <cstdint>
#include <string_view>

#include "qpro/report.hpp"
#include "report/json_document.hpp"

namespace qpro::report {

/// Tests ignore the checksum, to reach the checks that stand behind it.
enum class Checksum : std::uint8_t { check, ignore };

Report load_report(std::string_view json, Checksum checksum);

/// Reads the steps and the kept variables, which between them hold each variable once.
void load_steps(JsonValue root, const Original& original, Reduction& reduction);

Labels load_labels(JsonValue labels, Variable count);

/// Fills in a problem whose sense and decimals are set.
void load_problem(JsonValue source, Integer max_magnitude, Problem& problem);

/// A position among `count` variables, which reports count from 1.
inline Variable load_position(JsonValue position, Variable count) {
  return position.whole<Variable>(1, count) - 1;
}

}  // namespace qpro::report
