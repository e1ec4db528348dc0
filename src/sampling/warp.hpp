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

}  // namespace veneer
