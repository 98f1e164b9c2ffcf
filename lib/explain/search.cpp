#include "explain/search.hpp"

namespace qpro::explain {
namespace {

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return lower;
}

}  // namespace

Search::Search(std::string_view text) : text_(lower_case(text)) {
  text_.erase(0, text_.find_first_not_of(' '));
  text_.erase(text_.find_last_not_of(' ') + 1);
}

Match Search::match(const Wording& words, Variable variable) const {
  const std::string name = lower_case(words.name(variable));
  if (name == text_ || lower_case(words.label(variable)) == text_) return Match::exact;
  return name.find(text_) == std::string::npos ? Match::none : Match::partial;
}

Match Search::match(Rule rule) const {
  // From the start only, so that "1" finds variable 1 and not all that rule 1 fixed.
  const bool found =
      lower_case(title_of(rule)).starts_with(text_) || name_of(rule).starts_with(text_);
  return found ? Match::partial : Match::none;
}

std::vector<std::size_t> Search::filter(std::size_t count,
                                        const std::function<Match(std::size_t)>& match_item) const {
  std::vector<std::size_t> exact;
  std::vector<std::size_t> partial;
  for (std::size_t item = 0; item < count; ++item) {
    const Match found = text_.empty() ? Match::exact : match_item(item);
    if (found != Match::none) (found == Match::exact ? exact : partial).push_back(item);
  }
  exact.insert(exact.end(), partial.begin(), partial.end());
  return exact;
}

}  // namespace qpro::explain
