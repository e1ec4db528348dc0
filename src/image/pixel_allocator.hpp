#pragma once

#include <cstddef>
#include <cstdlib>
#include <new>

namespace veneer {

/// Memory aligned for batches, in huge pages if it is large. Release it with std::free.
std::byte* allocate_pixels(std::size_t bytes);

/// Leaves new elements unset, so that each page is first touched by the thread that fills it.
template <class Value>
struct PixelAllocator {
  using value_type = Value;

  PixelAllocator() = default;
  template <class Other>
  explicit PixelAllocator(const PixelAllocator<Other>& /*other*/) {}

  Value* allocate(std::size_t count) {
    return reinterpret_cast<Value*>(allocate_pixels(count * sizeof(Value)));
  }
  void deallocate(Value* values, std::size_t /*count*/) { std::free(values); }
  void construct(Value* place) { new (place) Value; }
  bool operator==(const PixelAllocator&) const = default;
};

}  // namespace veneer
