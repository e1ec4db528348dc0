#pragma once

#include "math/hash.hpp"
#include "math/reversed_bits.hpp"

namespace veneer {

/// Owen-scrambled Sobol points (Burley, "Practical Hash-based Owen Scrambling", 2020).
///
/// A point is addressed by its depth along the path and by its use there, never by a running
/// counter. Each address has its own shuffle of a pixel's samples, so the points at one address
/// cover the square evenly and are independent of those at every other.
class Sampler {
 public:
  static Int seed_of_pixel(Int x, Int y, int seed) { return hash_stem(seed, x, y); }

  Sampler(Int pixel_seed, Int sample)
      : seed_(pixel_seed), reversed_sample_(reversed_bits(sample)) {}

  /// x and y are the point. z is a plain random number, for what needs more than their 24 bits.
  Vec3 point(int depth, int use) const {
    const Int seed = seed_at(depth, use);
    const Int index = reversed_bits(scrambled(reversed_sample_, seed));
    const Int seed_x = hash(seed + 1);
    const Int seed_y = hash(seed + 2);
    return {unit_interval(reversed_bits(scrambled(index, seed_x))),
            unit_interval(reversed_bits(scrambled(pascal(index), seed_y))),
            unit_interval(hash(index ^ seed_y))};
  }

  Vec3 point_in_pixel() const { return point(-1, 0); }

  Float number(int depth, int use) const { return point(depth, use).x; }

 private:
  Int seed_at(int depth, int use) const {
    return hash(seed_ + static_cast<std::uint32_t>(depth * 8192 + use) * 0x9e3779b9U);
  }

  /// Flips each bit by a hash of the bits below it, which is Owen's scramble of the reversed bits.
  /// The constants are Nathan Vegdahl's.
  static Int scrambled(Int bits, Int seed) {
    bits = bits ^ (bits * 0x3d20adeaU);
    bits = (bits + seed) * ((seed >> 16) | 1);
    bits = bits ^ (bits * 0x05526c56U);
    return bits ^ (bits * 0x53a22864U);
  }

  /// Sobol's second dimension, with its bits reversed: the index times Pascal's triangle mod 2.
  /// The first dimension, reversed, is the index itself.
  static Int pascal(Int bits) {
    bits = bits ^ ((bits >> 1) & 0x55555555U);
    bits = bits ^ ((bits >> 2) & 0x33333333U);
    bits = bits ^ ((bits >> 4) & 0x0f0f0f0fU);
    bits = bits ^ ((bits >> 8) & 0x00ff00ffU);
    return bits ^ (bits >> 16);
  }

  Int seed_;
  Int reversed_sample_;
};

/// Brings a number that rounding may have pushed out back into [0, 1).
inline Float below_one(Float x) { return clamp(x, 0, 1 - 0x1p-24f); }

}  // namespace veneer
