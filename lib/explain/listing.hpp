#pragma once

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

namespace qpro::explain {

/// Part of a list that may be too long to hand over whole.
template <typename Item>
struct Listing {
  std::size_t total = 0;
  std::vector<Item> items;

  /// Counts `item`, and keeps it while there are fewer than `limit`.
  void offer(Item item, std::size_t limit) {
    if (total++ < limit) items.push_back(std::move(item));
  }
};

struct Slice {
  std::size_t start = 0;
  std::size_t count = 0;
  std::string search{};  ///< Empty to match everything.
};

/// Calls `describe(k)` for those of `matches` that `slice` asks for.
template <typename Describe>
auto list_slice(const std::vector<std::size_t>& matches, const Slice& slice, Describe describe) {
  Listing<decltype(describe(std::size_t{}))> listing{.total = matches.size(), .items = {}};
  for (std::size_t k = slice.start; k < matches.size() && k - slice.start < slice.count; ++k) {
    listing.items.push_back(describe(matches[k]));
  }
  return listing;
}

}  // namespace qpro::explain
