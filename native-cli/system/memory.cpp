// Asks Linux for huge pages behind large arrays. That spares most page faults, and most misses in
// the table of their addresses. The sanitizers bring their own allocator.
#include <cstdint>
#include <cstdlib>
#include <new>

#if defined(__linux__) && defined(__GLIBC__) && !defined(QPRO_SANITIZE)

#include <malloc.h>
#include <sys/mman.h>

namespace {

constexpr std::size_t huge_page = std::size_t{2} << 20;
constexpr std::size_t large_array = std::size_t{256} << 10;

/// Keeps freed arrays of a few megabytes for the next ones, and grows the heap by whole huge pages.
bool tune_heap() {
  return mallopt(M_MMAP_THRESHOLD, 16 * huge_page) + mallopt(M_TOP_PAD, 8 * huge_page) > 0;
}

void advise_huge_pages(void* block, std::size_t size) {
  const std::size_t before = reinterpret_cast<std::uintptr_t>(block) % huge_page;
  const std::size_t pages = (before + size + huge_page - 1) / huge_page;
  // It is only advice, and applies to the part of the range that is mapped.
  madvise(static_cast<char*>(block) - before, pages * huge_page, MADV_HUGEPAGE);
}

[[maybe_unused]] const bool heap_is_tuned = tune_heap();

}  // namespace

[[gnu::noinline]] void* operator new(std::size_t size) {
  void* const block = std::malloc(size == 0 ? 1 : size);
  if (block == nullptr) throw std::bad_alloc();
  if (size >= large_array) advise_huge_pages(block, size);
  return block;
}

[[gnu::noinline]] void operator delete(void* block) noexcept { std::free(block); }
[[gnu::noinline]] void operator delete(void* block, std::size_t /*size*/) noexcept {
  std::free(block);
}

#endif
