#pragma once

#include <cstring>

#include "math/lanes.hpp"

namespace veneer {

/// Writes the `wanted` lanes side by side from `to` on, with no branch to mispredict.
/// There must be room for a whole batch, and what follows those lanes is left undefined.
inline void store_compactly(Mask wanted, Int values, std::int32_t* to) {
#if defined(__AVX512F__)
  const auto packed = _mm512_maskz_compress_epi32(wanted.raw.data, values.raw);
  std::memcpy(to, &packed, sizeof(packed));
#elif defined(__AVX2__)
  // For each mask, the numbers of its lanes, a byte each.
  static constexpr auto orders = [] {
    std::array<std::int64_t, 256> table{};
    for (unsigned mask = 0; mask < table.size(); ++mask) {
      for (int lane = lanes - 1; lane >= 0; --lane) {
        if ((mask >> lane & 1) != 0) table[mask] = table[mask] << 8 | lane;
      }
    }
    return table;
  }();
  const auto packed = _mm256_permutevar8x32_epi32(
      values.raw, _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(orders[bits_of(wanted)])));
  std::memcpy(to, &packed, sizeof(packed));
#else
  unsigned bits = bits_of(wanted);
  for (const std::int32_t value : values.each()) {
    *to = value;
    to += bits & 1;
    bits >>= 1;
  }
#endif
}

}  // namespace veneer
