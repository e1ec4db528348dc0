#pragma once

#include "math/dual.hpp"

namespace veneer {

/// The axis-aligned unit vector that is nearest to a direction. Near a tie, x or z wins over y, and
/// z over x, so that rounding cannot speckle a face that lies at 45°.
inline Vec3 nearest_axis(const Vec3& direction) {
  const Vec3 size = abs(direction) * Vec3f{1.0001f, 1, 1.0002f};
  const Mask is_z = size.z >= max(size.x, size.y);
  const Mask is_x = (!is_z) & (size.x >= size.y);
  return {select(is_x, sign(direction.x), 0.0f), select(is_x | is_z, 0.0f, sign(direction.y)),
          select(is_z, sign(direction.z), 0.0f)};
}

/// p as seen from outside the face of a cube with this axis-aligned unit normal: u to the right,
/// v up, w toward the viewer. On the top face up is −z, and on the bottom +z.
inline DualVec on_cube_face(const DualVec& p, const Vec3& normal) {
  const Vec3 up{0, 1 - abs(normal.y), -normal.y};
  return {dot(p, cross(up, normal)), dot(p, up), dot(p, normal)};
}

}  // namespace veneer
