#pragma once

namespace qpro {

/// Asks memory for something that is needed soon. Any address will do.
inline void prefetch_line(const void* address) {
  __builtin_prefetch(address);
  // Without this, GCC drops the calls of a function that does nothing but prefetch.
  asm volatile("");
}

}  // namespace qpro
