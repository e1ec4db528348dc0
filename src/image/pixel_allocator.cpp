#include "image/pixel_allocator.hpp"

#include "files/huge_pages.hpp"
#include "math/cache.hpp"

namespace veneer {

std::byte* allocate_pixels(std::size_t bytes) {
  const std::size_t alignment = bytes >= huge_page_bytes ? huge_page_bytes : cache_line;
  const std::size_t rounded = (bytes + alignment - 1) / alignment * alignment;
  auto* memory = static_cast<std::byte*>(std::aligned_alloc(alignment, rounded));
  if (memory == nullptr) throw std::bad_alloc();
  bytes >= huge_page_bytes ? prefer_huge_pages(memory, rounded) : populate(memory, rounded);
  return memory;
}

}  // namespace veneer
