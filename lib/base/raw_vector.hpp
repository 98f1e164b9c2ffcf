#pragma once

#include <memory>
#include <vector>

namespace qpro {

template <typename Item>
struct RawAllocator : std::allocator<Item> {
  template <typename Other>
  struct rebind {  // NOLINT(readability-identifier-naming)
    using other = RawAllocator<Other>;
  };

  template <typename Other>
  void construct(Other* place) {
    ::new (static_cast<void*>(place)) Other;
  }
};

/// A vector that does not zero its new items. That spares a pass over memory, and leaves the page
/// faults to the threads that fill it.
template <typename Item>
using RawVector = std::vector<Item, RawAllocator<Item>>;

}  // namespace qpro
