// The names that reports give to a step's numbers, in the order of `Step::numbers`.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <string_view>

#include "model/arithmetic.hpp"
#include "model/records.hpp"
#include "qpro/step.hpp"

namespace qpro::report {

inline std::span<const std::string_view> number_names(Rule rule) {
  static constexpr std::array<std::string_view, 2> rule1{"linear", "worst"};
  static constexpr std::array<std::string_view, 2> rule2{"linear", "best"};
  static constexpr std::array<std::string_view, 5> rule3{"first_linear", "second_linear", "edge",
                                                         "first_worst", "second_worst"};
  static constexpr std::array<std::string_view, 1> window{"least_change"};
  static constexpr std::array<std::string_view, 1> elimination{"linear"};
  switch (rule) {
    case Rule::rule1:
      return rule1;
    case Rule::rule2:
      return rule2;
    case Rule::rule3:
      return rule3;
    case Rule::pair:
    case Rule::triangle:
      return window;
    case Rule::elimination:
      return elimination;
    default:
      return {};
  }
}

/// The name of the list that holds any further numbers.
inline std::string_view list_name(Rule rule) {
  if (rule == Rule::cycles) return "millionths";
  if (record::has_plain_numbers(rule)) return "proof";
  return rule == Rule::elimination ? "edges" : "others";
}

/// How far the inequality of one of the paper's rules is from failing.
inline std::optional<Integer> margin_of(const Step& step, Sense sense) {
  if (step.rule != Rule::rule1 && step.rule != Rule::rule2 && step.rule != Rule::rule3) return {};
  if (step.numbers.size() != number_names(step.rule).size()) return {};
  Integer sum = 0;
  for (const Integer number : step.numbers) sum += number;
  return (step.rule == Rule::rule2 ? -sum : sum) * sign_of(sense);
}

}  // namespace qpro::report
