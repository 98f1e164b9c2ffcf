#include "explain/inequality.hpp"

#include <algorithm>
#include <numeric>

#include "explain/sentences.hpp"
#include "explain/window_moves.hpp"
#include "explain/wording.hpp"

namespace qpro::explain {
namespace {

/// "5 + (−3) = 2": each summand keeps its sign, so that it can be matched with its symbol.
std::string worked_sum(const Wording& words, const std::vector<Integer>& summands) {
  std::string text;
  for (const Integer summand : summands) {
    const std::string_view later = summand < 0 ? " + ({})" : " + {}";
    text += fill(text.empty() ? "{}" : later, {words.number(summand)});
  }
  return text + " = " + words.number(std::accumulate(summands.begin(), summands.end(), Integer{0}));
}

Inequality paper_rule(const Wording& words, const Step& step) {
  const bool to_zero = step.rule == Rule::rule2;
  const std::string_view sign = to_zero ? words.favourable() : words.unfavourable();
  const std::string comparison = fill(" {} 0", {to_zero ? words.no_better() : words.no_worse()});
  const auto edges = [&](Variable v) { return fill("({} edges of {})", {sign, words.name(v)}); };

  const Variable i = step.substitutions.front().variable;
  const Variable h = step.substitutions.back().variable;
  const std::string left =
      step.rule == Rule::rule3
          ? fill("{} + {} + {} + {} + {}",
                 {words.coefficient(i, i), words.coefficient(h, h),
                  words.coefficient(std::min(i, h), std::max(i, h)), edges(i), edges(h)})
          : fill("{} + {}", {words.coefficient(i, i), edges(i)});
  return {left + comparison, worked_sum(words, step.numbers) + comparison};
}

Inequality elimination(const Wording& words, const Step& step) {
  const Variable i = step.eliminated.front();
  std::string symbols = words.coefficient(i, i);
  std::string numbers = words.number(step.numbers.at(0));
  for (std::size_t k = 0; k < step.boundary.size(); ++k) {
    const Variable j = step.boundary[k];
    symbols += fill(" + {}·{}", {words.coefficient(std::min(i, j), std::max(i, j)), words.name(j)});
    numbers += fill("{}·{}", {words.summand(step.numbers.at(k + 1)), words.name(j)});
  }
  const auto best_response = [&](std::string_view sum) {
    return fill("{} = 1 when {} {} 0", {words.name(i), sum, words.by_sense(">", "<")});
  };
  return {best_response(symbols), best_response(numbers)};
}

Inequality symmetry(const Wording& words, const Timeline& before, const Step& step) {
  const Variable i = step.substitutions.front().variable;
  Integer edges = 0;
  for (const auto& edge : before.edges(i)) edges += edge.second;
  return {"2·c(i,i) + (edges of i) = 0 for every connected variable i",
          fill("{}: {}", {words.name(i), worked_sum(words, {2 * before.at(i, i), edges})})};
}

/// For the techniques whose proof is a flow, a table or a tree, too large for one line.
Inequality tally(std::string symbols, const Step& step) {
  std::size_t ones = 0;
  std::size_t zeros = 0;
  for (const Substitution& substitution : step.substitutions) {
    if (substitution.is_fixing()) ++(substitution.flipped ? ones : zeros);
  }
  std::vector<std::string> parts;
  const auto count = [&parts](std::size_t variables, std::string_view fate) {
    if (variables > 0) parts.push_back(fill("{} {}", {counted(variables, "variable"), fate}));
  };
  count(ones, "fixed to 1");
  count(zeros, "fixed to 0");
  count(step.substitutions.size() - ones - zeros, "tied");
  count(step.eliminated.size(), "eliminated");
  return {std::move(symbols), listed(parts, parts.size())};
}

}  // namespace

Inequality inequality_of(const Timeline& before, const Step& step) {
  const Wording words(before.problem());
  const std::string_view best = words.by_sense("maximum", "minimum");
  switch (step.rule) {
    case Rule::rule1:
    case Rule::rule2:
    case Rule::rule3:
      return paper_rule(words, step);
    case Rule::rule5: {
      const Variable i = step.substitutions.front().variable;
      return {fill("{} = 0 and {} has no edge", {words.coefficient(i, i), words.name(i)}),
              "0 = 0 and 0 edges"};
    }
    case Rule::pair:
    case Rule::triangle:
      return {
          fill("each excluded value of ({}) has a move that changes the objective by {} 0 at worst",
               {window_names(words, step), words.no_worse()}),
          window_moves(before, step)};
    case Rule::elimination:
      return elimination(words, step);
    case Rule::symmetry:
      return symmetry(words, before, step);
    case Rule::roof_duality:
      return tally("putting these values into any assignment never makes it worse", step);
    case Rule::probing:
    case Rule::cycles:
      return tally(fill("the {} stays the same with these values put in", {best}), step);
    case Rule::block:
      return tally(fill("the block's terms become their {} for each case", {best}), step);
    case Rule::treewidth:
    case Rule::search:
      return tally(fill("the component's terms become their {}", {best}), step);
  }
  return {};
}

}  // namespace qpro::explain
