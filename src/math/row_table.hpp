#pragma once

#include <vector>

#include "math/lanes.hpp"

namespace veneer {

/// Replaces a and b by their lanes taken in turn: a0 b0 a1 b1...
[[gnu::always_inline]] inline std::array<Float, 2> interleaved(Float a, Float b) {
#if defined(__AVX512F__)
  const Int low = (lane_numbers() >> 1) + ((lane_numbers() & 1) << 4);
  return {std::bit_cast<Float>(_mm512_permutex2var_ps(a.raw, low.raw, b.raw)),
          std::bit_cast<Float>(_mm512_permutex2var_ps(a.raw, (low + 8).raw, b.raw))};
#elif defined(__AVX__)
  const __m256 low = _mm256_unpacklo_ps(a.raw, b.raw);
  const __m256 high = _mm256_unpackhi_ps(a.raw, b.raw);
  return {std::bit_cast<Float>(_mm256_permute2f128_ps(low, high, 0x20)),
          std::bit_cast<Float>(_mm256_permute2f128_ps(low, high, 0x31))};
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

/// Records that each lane reads or writes by its own index. `Record` is a struct of Floats and
/// Ints.
///
/// One lane's fields lie side by side, so a batch moves as a whole load for each lane and a
/// transpose, where a gather would fetch each field of each lane by itself.
template <class Record>
class RowTable {
 public:
  explicit RowTable(std::size_t size = 0) : rows_(size) {}

  /// `plain` has the record's fields as floats and ints.
  template <class Plain>
  void set(std::size_t index, const Plain& plain) {
    static_assert(sizeof(Plain) == fields * sizeof(float));
    std::memcpy(reinterpret_cast<std::byte*>(&rows_[index]), &plain, sizeof(Plain));
  }

  /// Every lane's index must be in range.
  Record load(Int index) const {
    Record record;
    const auto indices = index.each();
    for_each_square([&](std::size_t square, std::size_t count) {
      PerLane<Float> values;
#pragma GCC unroll 16
      for (int lane = 0; lane < lanes; ++lane) values[lane] = rows_[indices[lane]][square];
      transpose(values);
#pragma GCC unroll 16
      for (std::size_t i = 0; i < count; ++i) {
        std::memcpy(reinterpret_cast<std::byte*>(&record) + offset(square, i), &values[i],
                    sizeof(Float));
      }
    });
    return record;
  }

  void store(Int index, const Record& record) {
    const auto indices = index.each();
    for_each_square([&](std::size_t square, std::size_t count) {
      PerLane<Float> values;
#pragma GCC unroll 16
      for (std::size_t i = 0; i < lanes; ++i) {
        std::memcpy(
            reinterpret_cast<std::byte*>(&values[i]),
            reinterpret_cast<const std::byte*>(&record) + offset(square, std::min(i, count - 1)),
            sizeof(Float));
      }
      transpose(values);
#pragma GCC unroll 16
      for (int lane = 0; lane < lanes; ++lane) rows_[indices[lane]][square] = values[lane];
    });
  }

 private:
  static constexpr std::size_t fields = sizeof(Record) / sizeof(Float);
  static constexpr std::size_t squares = (fields + lanes - 1) / lanes;

  static constexpr std::size_t offset(std::size_t square, std::size_t field) {
    return (square * lanes + field) * sizeof(Float);
  }

  /// Calls visit(square, count) for each run of up to `lanes` fields.
  template <class Visit>
  [[gnu::always_inline]] static void for_each_square(Visit visit) {
#pragma GCC unroll 8
    for (std::size_t square = 0; square < squares; ++square) {
      visit(square, std::min<std::size_t>(lanes, fields - square * lanes));
    }
  }

  std::vector<std::array<Float, squares>> rows_;
};

}  // namespace veneer
