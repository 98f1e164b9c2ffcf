// A counting sort into many lists that lie one behind the other. Each thread takes a run of the
// items. The lists keep the items' order, so they come out the same on any number of threads.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "base/threads.hpp"

namespace qpro {

class ListPlaces {
 public:
  /// `count(begin, end, lengths)` adds to each list's length what those items put into it.
  template <typename Count>
  ListPlaces(std::size_t lists, std::size_t items, unsigned threads, const Count& count)
      : items_(items),
        starts_(lists + 1),
        // Each thread needs a word for each list, which short lists do not repay.
        next_(std::min(threads_for(items, threads), 1 + items / (lists + 1))) {
    share_out(items, next_.size(), [&](std::size_t begin, std::size_t end, std::size_t share) {
      next_[share].resize(lists);
      count(begin, end, next_[share].data());
    });
    std::uint32_t place = 0;
    for (std::size_t list = 0; list < lists; ++list) {
      for (std::vector<std::uint32_t>& next : next_) place += std::exchange(next[list], place);
      starts_[list + 1] = place;
    }
  }

  /// Where each list starts, and then where the last one ends.
  const std::vector<std::uint32_t>& starts() const { return starts_; }

  /// `place(begin, end, next)` puts each of those items at `next[list]`, and moves that on. Returns
  /// the starts.
  template <typename Place>
  std::vector<std::uint32_t> fill(const Place& place) && {
    share_out(items_, next_.size(), [&](std::size_t begin, std::size_t end, std::size_t share) {
      place(begin, end, next_[share].data());
    });
    next_.clear();
    return std::move(starts_);
  }

 private:
  std::size_t items_;
  std::vector<std::uint32_t> starts_;
  std::vector<std::vector<std::uint32_t>> next_;
};

}  // namespace qpro
