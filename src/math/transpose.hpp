#pragma once

#include "math/lanes.hpp"

namespace veneer {

#if defined(__AVX__) && !defined(__AVX512F__)

/// Swaps rows and columns. AVX shuffles within each half of a register, so the four quarters are
/// transposed by themselves, and then two of them change places.
[[gnu::always_inline]] inline void transpose(PerLane<Float>& square) {
  const auto of_four = [&](std::size_t first) {
    const __m256 low01 = _mm256_unpacklo_ps(square[first].raw, square[first + 1].raw);
    const __m256 high01 = _mm256_unpackhi_ps(square[first].raw, square[first + 1].raw);
    const __m256 low23 = _mm256_unpacklo_ps(square[first + 2].raw, square[first + 3].raw);
    const __m256 high23 = _mm256_unpackhi_ps(square[first + 2].raw, square[first + 3].raw);
    return std::array{std::bit_cast<Float>(_mm256_shuffle_ps(low01, low23, 0x44)),
                      std::bit_cast<Float>(_mm256_shuffle_ps(low01, low23, 0xee)),
                      std::bit_cast<Float>(_mm256_shuffle_ps(high01, high23, 0x44)),
                      std::bit_cast<Float>(_mm256_shuffle_ps(high01, high23, 0xee))};
  };
  const auto upper = of_four(0);
  const auto lower = of_four(4);
#pragma GCC unroll 4
  for (std::size_t i = 0; i < 4; ++i) {
    square[i] = std::bit_cast<Float>(_mm256_permute2f128_ps(upper[i].raw, lower[i].raw, 0x20));
    square[i + 4] = std::bit_cast<Float>(_mm256_permute2f128_ps(upper[i].raw, lower[i].raw, 0x31));
  }
}

#else

/// Replaces a and b by their lanes taken in turn: a0 b0 a1 b1...
[[gnu::always_inline]] inline std::array<Float, 2> interleaved(Float a, Float b) {
#if defined(__AVX512F__)
  const Int low = (lane_numbers() >> 1) + ((lane_numbers() & 1) << 4);
  return {std::bit_cast<Float>(_mm512_permutex2var_ps(a.raw, low.raw, b.raw)),
          std::bit_cast<Float>(_mm512_permutex2var_ps(a.raw, (low + 8).raw, b.raw))};
#else
  return {Float(xsimd::zip_lo(a.raw, b.raw)), Float(xsimd::zip_hi(a.raw, b.raw))};
#endif
}

/// Swaps rows and columns, by log₂ `lanes` perfect shuffles.
[[gnu::always_inline]] inline void transpose(PerLane<Float>& square) {
#pragma GCC unroll 4
  for (int round = 1; round < lanes; round *= 2) {
    PerLane<Float> shuffled;
#pragma GCC unroll 8
    for (std::size_t i = 0; i < lanes / 2; ++i) {
      const auto pair = interleaved(square[i], square[i + lanes / 2]);
      shuffled[2 * i] = pair[0];
      shuffled[2 * i + 1] = pair[1];
    }
#pragma GCC unroll 16
    for (int i = 0; i < lanes; ++i) square[i] = shuffled[i];
  }
}

#endif

}  // namespace veneer
