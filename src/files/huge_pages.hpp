#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <memory>

namespace veneer {

constexpr std::size_t huge_page_bytes = 2 << 20;

/// Asks that memory not yet touched come in huge pages: faulting in small ones costs more than
/// filling them.
inline void prefer_huge_pages([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  if (std::align(huge_page_bytes, huge_page_bytes, memory, bytes) != nullptr)
    madvise(memory, bytes, MADV_HUGEPAGE);
#endif
}

/// Resizes an empty vector or string that may be large.
template <class Container>
void resize_large(Container& container, std::size_t size,
                  const typename Container::value_type& value = {}) {
  container.reserve(size);
  prefer_huge_pages(container.data(), size * sizeof value);
  container.resize(size, value);
}

}  // namespace veneer
