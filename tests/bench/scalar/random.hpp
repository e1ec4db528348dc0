#pragma once

#include <cstdint>

namespace scalar {

/// The top bits of a 64-bit linear congruential generator, with Knuth's constants.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {
    // Folding the top bits down keeps the streams of neighbouring seeds from running in step.
    for (int i = 0; i < 3; ++i) state_ ^= next() >> 32;
  }

  /// In [0, 1).
  float uniform() { return static_cast<float>(next() >> 40) * 0x1p-24f; }

 private:
  std::uint64_t next() { return state_ = state_ * 6364136223846793005U + 1442695040888963407U; }

  std::uint64_t state_;
};

}  // namespace scalar
