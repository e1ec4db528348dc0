#pragma once

// Table lookups with an index for each lane. A gather from memory is slow, so small tables are
// held in registers and shuffled where the CPU allows.

#include <cstddef>
#include <stdexcept>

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

/// Each lane gets the value that lane `from` has.
inline Float shuffled(Float values, Int from) {
#if defined(__AVX512F__)
  return std::bit_cast<Float>(_mm512_permutexvar_ps(from.raw, values.raw));
#elif defined(__AVX2__)
  return std::bit_cast<Float>(_mm256_permutevar8x32_ps(values.raw, from.raw));
#else
  return gather(values.each().data(), from);
#endif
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

/// Sixteen floats that have no bits but in their top bytes, such as −2, 0 and 2. Without AVX-512,
/// that makes them far quicker to look up.
class TopByteTable {
 public:
  constexpr explicit TopByteTable(const std::array<float, 16>& values) : values_(values) {
    for (const float value : values) {
      if (std::bit_cast<std::uint32_t>(value) << 8 != 0) throw std::invalid_argument("low bits");
    }
    for (std::size_t i = 0; i < top_bytes_.size(); ++i)
      top_bytes_[i] = static_cast<std::uint8_t>(std::bit_cast<std::uint32_t>(values[i % 16]) >> 24);
  }

  [[gnu::always_inline]] friend Float look_up(const TopByteTable& table, Int index) {
#if defined(__AVX2__) && !defined(__AVX512F__)
    return std::bit_cast<Float>(_mm256_shuffle_epi8(std::bit_cast<__m256i>(table.top_bytes_),
                                                    (((index & 15) << 24) | 0x808080).raw));
#else
    return look_up(table.values_, index);
#endif
  }

 private:
  // Each instruction set reads only one of these.
  [[maybe_unused]] alignas(64) std::array<float, 16> values_;
  std::array<std::uint8_t, 32> top_bytes_{};  ///< twice over
};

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
  // A shuffle reads a row of 16 entries by an index's low four bits, or gives 0 if its top bit is
  // set. The three bits between then choose among eight pairs of rows.
  using Bytes = xsimd::batch<std::int8_t>;
  const auto in_row = [&](std::size_t row, Int index) {
    const __m128i entries = _mm_loadu_si128(reinterpret_cast<const __m128i*>(&table[16 * row]));
#if defined(__AVX512BW__)
    return Bytes(_mm512_shuffle_epi8(_mm512_broadcast_i32x4(entries), index.raw));
#else
    return Bytes(_mm256_shuffle_epi8(_mm256_broadcastsi128_si256(entries), index.raw));
#endif
  };
  const auto by_bit = [&](int bit, Bytes if_clear, Bytes if_set) {
    const auto at_top = (four_bytes << (7 - bit)).raw;
#if defined(__AVX512BW__)
    return Bytes(_mm512_mask_blend_epi8(_mm512_movepi8_mask(at_top), if_clear, if_set));
#else
    return Bytes(_mm256_blendv_epi8(if_clear, if_set, at_top));
#endif
  };
  const auto pair = [&](std::size_t row) {
    return in_row(row, four_bytes) | in_row(row + 8, four_bytes ^ 0x80808080U);
  };
  const auto four_pairs = [&](std::size_t row) {
    return by_bit(5, by_bit(4, pair(row), pair(row + 1)), by_bit(4, pair(row + 2), pair(row + 3)));
  };
  return std::bit_cast<Int>(by_bit(6, four_pairs(0), four_pairs(4)));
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
