#pragma once

#include <functional>

#include "math/footprint.hpp"

namespace veneer {

/// A quantity over a footprint: its mean there, and how much it varies about that.
struct Moments {
  Float mean = 0;
  Float variance = 0;

  // Terms of a sum are taken to be independent.
  friend Moments operator+(const Moments& a, const Moments& b) {
    return {a.mean + b.mean, a.variance + b.variance};
  }
  friend Moments operator+(const Moments& a, Float b) { return {a.mean + b, a.variance}; }
  friend Moments operator*(const Moments& a, Float b) { return {a.mean * b, a.variance * b * b}; }
};

/// A quantity that changes linearly, by `change` from one side of the footprint to the other.
inline Moments linear_moments(Float middle, Float change) {
  return {middle, square(change) * (1 / 12.0f)};
}

/// The sum of the squares of the footprint's sides, once each axis is multiplied by `frequency`.
inline Float extent2(const Footprint& footprint, const Vec3f& frequency = {1, 1, 1}) {
  const Vec3 major = footprint.major * frequency;
  const Vec3 minor = footprint.minor * frequency;
  return dot(major, major) + dot(minor, minor);
}

/// A random field's mean, variance and typical frequency: enough to filter it from one sample.
class FieldStatistics {
 public:
  /// Measures the field at about `samples` points.
  FieldStatistics(const std::function<Float(const Vec3&)>& field, int samples);

  /// The share of the field's swing that survives averaging over a footprint. A box of width w
  /// keeps about exp(−k²w²/24) of a wave cos(kx); (1 − x/4)⁴ is close to exp(−x), and reaches 0.
  Float attenuation(Float footprint_extent2) const {
    return square(square(saturate(1 - footprint_extent2 * (wavenumber2_ / 96))));
  }

  Moments blur(Float sample, Float kept) const {
    return {sample * kept + mean_ * (1 - kept), variance_ * (1 - square(kept))};
  }

 private:
  float mean_;
  float variance_;
  float wavenumber2_;  ///< the mean squared slope along an axis, over the variance
};

}  // namespace veneer
