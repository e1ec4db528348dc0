#pragma once

#include "math/dual.hpp"

namespace veneer {

/// p as seen from outside the face of a cube with this axis-aligned unit normal: u to the right,
/// v up, w toward the viewer. On the top face up is −z, and on the bottom +z.
inline DualVec on_cube_face(const DualVec& p, const Vec3& normal) {
  const Vec3 up{0, 1 - abs(normal.y), -normal.y};
  return {dot(p, cross(up, normal)), dot(p, up), dot(p, normal)};
}

}  // namespace veneer
