#pragma once

#include "math/lanes.hpp"

namespace veneer {

[[gnu::always_inline]] inline Int reversed_bits(Int bits) {
#if defined(__AVX2__) && (!defined(__AVX512F__) || defined(__AVX512BW__))
  // A shuffle of bytes turns each lane's four round. Two more look up their nibbles' reverses.
  const auto shuffled_bytes = [](Int bytes, Int from) {
#if defined(__AVX512BW__)
    return std::bit_cast<Int>(_mm512_shuffle_epi8(bytes.raw, from.raw));
#else
    return std::bit_cast<Int>(_mm256_shuffle_epi8(bytes.raw, from.raw));
#endif
  };
  const auto repeated = [](const std::array<std::uint8_t, 16>& bytes) {
    std::array<std::uint8_t, sizeof(Int)> all{};
    for (std::size_t i = 0; i < all.size(); ++i) all[i] = bytes[i % 16];
    return all;
  };
  static constexpr auto backward = repeated({3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12});
  static constexpr auto nibbles = repeated({0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15});
  bits = shuffled_bytes(bits, std::bit_cast<Int>(backward));
  const auto reversed_nibbles = [&](Int low) {
    return shuffled_bytes(std::bit_cast<Int>(nibbles), low & 0x0f0f0f0f);
  };
  return (reversed_nibbles(bits) << 4) | reversed_nibbles(bits >> 4);
#else
  const auto swap = [&](int shift, std::uint32_t low) {
    bits = ((bits >> shift) & low) | ((bits << shift) & ~low);
  };
  swap(1, 0x55555555U);
  swap(2, 0x33333333U);
  swap(4, 0x0f0f0f0fU);
  swap(8, 0x00ff00ffU);
  return (bits >> 16) | (bits << 16);
#endif
}

}  // namespace veneer
