#pragma once

#include <sys/mman.h>

#include <algorithm>
#include <cstddef>
#include <memory>
#include <vector>

namespace veneer {

constexpr std::size_t huge_page_bytes = 2 << 20;

/// Asks that memory not yet touched come in huge pages: faulting in small ones costs more than
/// filling them.
inline void prefer_huge_pages([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  if (std::align(huge_page_bytes, huge_page_bytes, memory, bytes) != nullptr) {
    madvise(memory, bytes, MADV_HUGEPAGE);
  }
#endif
}

/// Faults in all the pages of some memory with one call, which is quicker than one by one.
inline void populate([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_POPULATE_WRITE
  constexpr std::size_t page = 4096;
  if (std::align(page, 16 * page, memory, bytes) != nullptr) {
    madvise(memory, bytes / page * page, MADV_POPULATE_WRITE);
  }
#endif
}

/// Makes room in an empty vector or string that may be large.
template <class Container>
void reserve_large(Container& container, std::size_t size) {
  container.reserve(size);
  prefer_huge_pages(container.data(), size * sizeof(typename Container::value_type));
}

/// Asks for huge pages for the small allocations that come next. glibc maps a large block apart
/// at first, but takes a second of that size, if under 32 MiB, from the heap, and then reuses it.
inline void prepare_heap(std::size_t bytes) {
  if (bytes < 2 * huge_page_bytes) return;
  for (int block = 0; block < 2; ++block) {
    std::vector<char> room;
    reserve_large(room, std::min(bytes, 15 * huge_page_bytes));
  }
}

/// Resizes an empty vector or string that may be large.
template <class Container>
void resize_large(Container& container, std::size_t size,
                  const typename Container::value_type& value = {}) {
  reserve_large(container, size);
  container.resize(size, value);
}

}  // namespace veneer
