#pragma once

// A warp turns the x and y of `random`, which are uniform in [0, 1), into a direction.

#include "math/vec3.hpp"

namespace veneer {

/// The unit vector at a given angle from `axis`, and some `turns` round it.
inline Vec3 direction_about(const Vec3& axis, Float cosine, Float sine, Float turns) {
  const Vec3 tangent = any_perpendicular(axis);
  const Vec3 outward = tangent * cos_turns(turns) + cross(axis, tangent) * sin_turns(turns);
  return outward * sine + axis * cosine;
}

/// With density cos θ/π.
inline Vec3 cosine_weighted(const Vec3& normal, const Vec3& random) {
  return direction_about(normal, sqrt(1 - random.y), sqrt(random.y), random.x);
}

/// The same density, as the way to a point drawn evenly on the unit sphere that rests on the
/// surface. A random number then leans the same way whatever the normal, so samples that are
/// stratified stay partly so after they have scattered to different surfaces.
inline Vec3 cosine_weighted_by_sphere(const Vec3& normal, const Vec3& random) {
  const Float radius = 2 * sqrt(random.y * (1 - random.y));
  return normalize_or(
      normal + Vec3{radius * cos_turns(random.x), 1 - 2 * random.y, radius * sin_turns(random.x)},
      normal);
}

inline Float cosine_weighted_pdf(Float cosine) { return max(cosine, 0) * (1 / pi); }

/// With density (n + 1)·cosⁿ θ/2π.
inline Vec3 power_cosine_weighted(const Vec3& axis, Float exponent, const Vec3& random) {
  const Float cosine = min(pow(1 - random.y, 1 / (exponent + 1)), 1);
  return direction_about(axis, cosine, sqrt(1 - square(cosine)), random.x);
}

inline Float power_cosine_pdf(Float cosine, Float exponent) {
  return select(cosine > 0, pow(min(cosine, 1), exponent) * (exponent + 1) * (0.5f / pi), 0.0f);
}

/// The directions within some angle of an axis.
struct Cone {
  Float versine;  ///< 1 − cos of that angle, which keeps its precision in a narrow cone

  /// From the squared sine of an angle of up to 90°.
  static Cone of_sine2(Float sine2) { return {sine2 / (1 + sqrt(1 - sine2))}; }

  Float cosine() const { return 1 - versine; }
  Float sine2() const { return versine * (2 - versine); }
  Float solid_angle() const { return 2 * pi * versine; }

  /// The cone on whose rim a uniform sample lies.
  Cone through_sample(const Vec3& random) const { return {versine * random.y}; }

  Vec3 uniform(const Vec3& axis, const Vec3& random) const {
    const Cone rim = through_sample(random);
    return direction_about(axis, rim.cosine(), sqrt(rim.sine2()), random.x);
  }
};

}  // namespace veneer
