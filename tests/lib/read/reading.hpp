// Short ways to read a text and to say what it should have become.
#pragma once

#include <gtest/gtest.h>

#include <string>
#include <string_view>

#include "qpro/error.hpp"
#include "qpro/read.hpp"

namespace qpro::test {

/// The problem as a formula in its labels, such as "min 10 -1 [a] 2.5 [a*b]".
inline std::string formula_of(const Problem& problem) {
  std::string text = problem.sense == Sense::maximize ? "max" : "min";
  const auto add = [&](Integer value, const std::string& term) {
    if (value != 0) text += " " + to_decimal(value, problem.decimals) + term;
  };
  add(problem.offset, "");
  for (Variable i = 0; i < problem.variable_count(); ++i) {
    add(problem.linear[i], " [" + problem.labels[i] + "]");
  }
  problem.for_each_edge([&](Variable i, Variable j, Integer value) {
    add(value, " [" + problem.labels[i] + "*" + problem.labels[j] + "]");
  });
  return text;
}

inline std::string formula_of(std::string_view text, const ReadOptions& options = {}) {
  try {
    return formula_of(read(text, options).problem);
  } catch (const Error& error) {
    return std::string("refused: ") + error.what();
  }
}

/// All that the user is told about how the text was read.
inline std::string told_of(std::string_view text, const ReadOptions& options = {}) {
  const Reading reading = read(text, options).reading;
  std::string told = reading.description;
  for (const std::string& note : reading.notes) told += "\n" + note;
  return told;
}

inline ::testing::AssertionResult says(const std::string& text, std::string_view part) {
  if (text.find(part) != std::string::npos) return ::testing::AssertionSuccess();
  return ::testing::AssertionFailure() << '"' << part << "\" is not in: " << text;
}

}  // namespace qpro::test
