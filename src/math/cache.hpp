#pragma once

#include <cstddef>

namespace veneer {

inline constexpr std::size_t cache_line = 64;

/// Starts to bring this many cache lines in, from `first` on. Any address is harmless, even null.
/// GCC drops a call that only prefetches, so this and any such caller must be `always_inline`.
template <int Lines, class T>
[[gnu::always_inline]] inline void prefetch_lines(const T* first) {
#pragma GCC unroll 4
  for (int line = 0; line < Lines; ++line) {
    __builtin_prefetch(reinterpret_cast<const std::byte*>(first) + line * cache_line);
  }
}

}  // namespace veneer
