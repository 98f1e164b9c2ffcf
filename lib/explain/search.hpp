#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "explain/wording.hpp"

namespace qpro::explain {

enum class Match : std::uint8_t { none, partial, exact };

/// What a user typed into a search box. ASCII letter case and outer spaces do not count.
class Search {
 public:
  explicit Search(std::string_view text);

  /// A variable matches by its label, such as "3", and by its name, such as "x3".
  Match match(const Wording& words, Variable variable) const;
  Match match(Rule rule) const;

  /// The items below `count` that match: the exact ones first, and else in order.
  std::vector<std::size_t> filter(std::size_t count,
                                  const std::function<Match(std::size_t)>& match_item) const;

 private:
  std::string text_;
};

}  // namespace qpro::explain
