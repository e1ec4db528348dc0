#pragma once

// Table lookups with an index for each lane. A gather from memory is slow, so small tables are
// held in registers and shuffled where the CPU allows.

#include <cstddef>

#include "math/lanes.hpp"

namespace veneer {

/// table[index], with a table of 32-bit values for each lane. Every index must be in range.
template <class T>
auto gather(const PerLane<const T*>& tables, Int index) {
  using Batch = std::conditional_t<std::floating_point<T>, Float, Int>;
  const auto indices = index.each();
  PerLane<T> values;
#pragma GCC unroll 16
  for (int lane = 0; lane < lanes; ++lane) values[lane] = tables[lane][indices[lane]];
  return std::bit_cast<Batch>(values);
}

/// The same, with one table for all the lanes.
template <class T>
auto gather(const T* table, Int index) {
  PerLane<const T*> tables;
  tables.fill(table);
  return gather(tables, index);
}

/// table[index mod Size], where Size is a power of two.
template <std::size_t Size>
[[gnu::always_inline]] inline Float look_up(const float* table, Int index) {
#if defined(__AVX512F__)
  if constexpr (Size == 16) {
    return std::bit_cast<Float>(_mm512_permutexvar_ps(index.raw, Float::load(table).raw));
  } else if constexpr (Size == 32) {
    return std::bit_cast<Float>(
        _mm512_permutex2var_ps(Float::load(table).raw, index.raw, Float::load(table + 16).raw));
  } else {
    return select(
        Mask(xsimd::batch_bool<float>(_mm512_test_epi32_mask(index.raw, Int(Size / 2).raw))),
        look_up<Size / 2>(table + Size / 2, index), look_up<Size / 2>(table, index));
  }
#elif defined(__AVX2__)
  if constexpr (Size == 16) {
    return std::bit_cast<Float>(
        _mm256_blendv_ps(_mm256_permutevar8x32_ps(Float::load(table).raw, index.raw),
                         _mm256_permutevar8x32_ps(Float::load(table + 8).raw, index.raw),
                         _mm256_castsi256_ps((index << 28).raw)));
  } else {
    return std::bit_cast<Float>(_mm256_i32gather_ps(table, (index & (Size - 1)).raw, 4));
  }
#else
  return gather(table, index & (Size - 1));
#endif
}

template <std::size_t Size>
[[gnu::always_inline]] inline Float look_up(const std::array<float, Size>& table, Int index) {
  return look_up<Size>(table.data(), index);
}

using ByteTable = std::array<std::uint8_t, 256>;

/// Replaces each of a lane's four bytes b by table[b].
inline Int look_up_bytes(const ByteTable& table, Int four_bytes) {
#if defined(__AVX512VBMI__)
  const auto half = [&](std::size_t start) {
    return _mm512_permutex2var_epi8(_mm512_loadu_si512(&table[start]), four_bytes.raw,
                                    _mm512_loadu_si512(&table[start + 64]));
  };
  return std::bit_cast<Int>(
      _mm512_mask_blend_epi8(_mm512_movepi8_mask(four_bytes.raw), half(0), half(128)));
#elif defined(__AVX2__) && (!defined(__AVX512F__) || defined(__AVX512BW__))
  // A shuffle reads a row of 16 entries, and gives 0 where the index has its top bit set.
  Int result = 0;
#pragma GCC unroll 16
  for (std::uint32_t row = 0; row < 256; row += 16) {
    const __m128i entries = _mm_loadu_si128(reinterpret_cast<const __m128i*>(&table[row]));
    const auto column = (four_bytes ^ (row * 0x01010101U)).raw;
#if defined(__AVX512BW__)
    const auto found = _mm512_shuffle_epi8(_mm512_broadcast_i32x4(entries),
                                           _mm512_adds_epu8(column, Int(0x70707070).raw));
#else
    const auto found = _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(entries),
                                           _mm256_adds_epu8(column, Int(0x70707070).raw));
#endif
    result = result | std::bit_cast<Int>(found);
  }
  return result;
#else
  auto bytes = std::bit_cast<std::array<std::uint8_t, sizeof(Int)> >(four_bytes);
  for (auto& byte : bytes) byte = table[byte];
  return std::bit_cast<Int>(bytes);
#endif
}

/// Adds four pairs of bytes in each lane, mod 256.
inline Int add_bytes(Int a, Int b) {
  using Bytes = xsimd::batch<std::uint8_t>;
  return std::bit_cast<Int>(std::bit_cast<Bytes>(a) + std::bit_cast<Bytes>(b));
}

}  // namespace veneer
