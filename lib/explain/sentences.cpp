#include "explain/sentences.hpp"

#include <algorithm>

#include "model/arithmetic.hpp"

namespace qpro::explain {
namespace {

std::string equations(const Wording& words, const Step& step) {
  std::vector<std::string> first;
  for (std::size_t k = 0; k < step.substitutions.size() && k < max_listed; ++k) {
    first.push_back(words.equation(step.substitutions[k]));
  }
  return listed(first, step.substitutions.size());
}

/// Rules 1 and 2 are mirror images: a diagonal entry against the edges of the other sign.
std::string diagonal_reason(const Wording& words, const Step& step) {
  const bool one = step.rule == Rule::rule1;
  const Integer diagonal = absolute(step.numbers.at(0));
  const Integer edges = absolute(step.numbers.at(1));
  const std::string_view sign = one ? words.unfavourable() : words.favourable();

  const std::string alone =
      diagonal == 0 ? "does not by itself change the objective"
                    : fill("{} the objective by {}",
                           {one ? words.improves() : words.worsens(), words.number(diagonal)});
  const std::string against =
      edges == 0 ? fill("it has no {} edge", {sign})
                 : fill("its {} edges can {} at most {}",
                        {sign, one ? "take back" : "win back", words.number(edges)});
  return fill("Setting {} to 1 {}, and {}, so {}.",
              {words.name(step.substitutions.front().variable), alone, against,
               one ? "1 is never worse than 0" : "0 is never worse than 1"});
}

std::string rule3_reason(const Wording& words, const Step& step) {
  const std::vector<Integer>& numbers = step.numbers;
  return fill(
      "Setting {} to 1 could cost up to {} and {} up to {}, but with both at 1 their edge {} the "
      "objective by {}, which covers both costs.",
      {words.name(step.substitutions.front().variable),
       words.number(absolute(numbers.at(0) + numbers.at(3))),
       words.name(step.substitutions.back().variable),
       words.number(absolute(numbers.at(1) + numbers.at(4))), words.improves(),
       words.number(absolute(numbers.at(2)))});
}

std::string window_reason(const Wording& words, const Step& step) {
  const Integer gain = absolute(step.numbers.at(0));
  return fill(
      "Whatever the other variables are, values of {} that break {} can be changed to values that "
      "do not, {}.",
      {words.names(step.witnesses), equations(words, step),
       gain == 0 ? "at no loss" : "for a better objective"});
}

std::string elimination_reason(const Wording& words, const Step& step) {
  const std::string name = words.name(step.eliminated.front());
  if (step.boundary.empty()) {
    return fill("{} has no edge left, so its diagonal entry, {}, decides its value.",
                {name, words.number(step.numbers.at(0))});
  }
  return fill("{} has {} only to {}, so its best value can be worked out from {} afterwards.",
              {name, step.boundary.size() == 1 ? "an edge" : "edges", words.names(step.boundary),
               step.boundary.size() == 1 ? "that variable" : "theirs"});
}

std::string probing_reason(const Wording& words, const Step& step) {
  return fill(
      "Both values of {} were tried in turn, each with the consequences that roof duality draws. "
      "What follows either way can be kept, and a value that cannot beat a known solution can go.",
      {words.names(step.witnesses)});
}

std::string block_reason(const Wording& words, const Step& step) {
  if (step.boundary.empty()) {
    return fill("No edge joins {} to the rest, so the best values can be worked out apart.",
                {words.names(step.eliminated)});
  }
  return fill(
      "All edges from {} to the rest end at {}, so the block's best values can be worked out in "
      "advance for each of the {} cases.",
      {words.names(step.eliminated), words.names(step.boundary),
       std::to_string(std::size_t{1} << step.boundary.size())});
}

std::string matrix_effect(const Wording& words, const Step& step) {
  if (!step.eliminated.empty()) {
    if (step.boundary.empty()) return "No other row changes.";
    return fill("What the best response earns moves into the entries of {}.",
                {words.names(step.boundary)});
  }
  const auto any = [&step](auto&& holds) {
    return std::any_of(step.substitutions.begin(), step.substitutions.end(), holds);
  };
  std::string text;
  if (any([](const Substitution& s) { return s.is_fixing() && s.flipped; })) {
    text += "With a variable at 1, each of its edges moves to the neighbour's diagonal entry. ";
  }
  if (any([](const Substitution& s) { return s.is_fixing() && !s.flipped; })) {
    text += "With a variable at 0, all its terms are 0. ";
  }
  if (any([](const Substitution& s) { return !s.is_fixing() && !s.flipped; })) {
    text += "A variable that equals another adds its row to the other's. ";
  }
  if (any([](const Substitution& s) { return !s.is_fixing() && s.flipped; })) {
    text +=
        "A variable that is 1 minus another counts as fixed to 1, and subtracts its row from the "
        "other's. ";
  }
  return text.substr(0, text.size() - 1);
}

}  // namespace

std::vector<Variable> removed_by(const Step& step) {
  std::vector<Variable> removed = step.eliminated;
  for (const Substitution& substitution : step.substitutions) {
    removed.push_back(substitution.variable);
  }
  return removed;
}

std::string outcome_of(const Wording& words, const Step& step) {
  if (step.eliminated.empty()) return equations(words, step);
  const bool several = step.eliminated.size() > 1;
  if (step.boundary.empty()) {
    return words.names(step.eliminated) +
           (several ? " take their best values" : " takes its best value");
  }
  return fill("{} {} {}", {words.names(step.eliminated), several ? "follow" : "follows",
                           words.names(step.boundary)});
}

std::string reason_for(const Wording& words, const Step& step) {
  const auto first = [&] { return words.name(step.substitutions.front().variable); };
  const auto size = [&] { return counted(step.substitutions.size(), "variable"); };
  switch (step.rule) {
    case Rule::rule1:
    case Rule::rule2:
      return diagonal_reason(words, step);
    case Rule::rule3:
      return rule3_reason(words, step);
    case Rule::rule5:
      return fill("The row of {} is all zero, so either value will do.", {first()});
    case Rule::pair:
    case Rule::triangle:
      return window_reason(words, step);
    case Rule::elimination:
      return elimination_reason(words, step);
    case Rule::symmetry:
      return fill(
          "Flipping {} and every variable connected to it never changes the objective, so optima "
          "come in mirror pairs, and one of each pair has {}.",
          {first(), equations(words, step)});
    case Rule::roof_duality:
      return fill(
          "A maximum flow rewrites the objective as a bound with penalties. Fixing {} avoids every "
          "penalty that touches {}, whatever the others are.",
          {size(), step.substitutions.size() == 1 ? "it" : "them"});
    case Rule::probing:
      return probing_reason(words, step);
    case Rule::cycles:
      return fill(
          "Round some cycles, the edges cannot all have their way. The bound that follows is so "
          "close to a known assignment that no better one treats {} differently.",
          {size()});
    case Rule::block:
      return block_reason(words, step);
    case Rule::treewidth:
      return fill(
          "A component of {} has no edge to the rest, and is so close to a tree that dynamic "
          "programming finds its optimum.",
          {size()});
    case Rule::search:
      return fill(
          "A component of {} has no edge to the rest, and a search through its cases, cut short "
          "by bounds, proves its optimum.",
          {size()});
  }
  return {};
}

std::string effect_of(const Wording& words, const Step& step, Integer offset_change) {
  const std::vector<Variable> removed = removed_by(step);
  const std::string offset = offset_change == 0
                                 ? "stays"
                                 : fill("{} by {}", {offset_change > 0 ? "rises" : "falls",
                                                     words.number(absolute(offset_change))});
  return fill("{} {} the matrix. {} The offset {}.",
              {words.names(removed), removed.size() == 1 ? "leaves" : "leave",
               matrix_effect(words, step), offset});
}

}  // namespace qpro::explain
