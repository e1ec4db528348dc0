#pragma once

#include "math/bounds.hpp"
#include "math/vec3.hpp"

namespace veneer {

/// 1 / direction, kept finite.
inline Vec3 inverse_of(const Vec3& direction) {
  const auto inverse = [](Float speed) { return 1 / select(abs(speed) > 1e-20f, speed, 1e-20f); };
  return {inverse(direction.x), inverse(direction.y), inverse(direction.z)};
}

/// A box for each lane, for ruling rays out. It may let a near miss through, but never stops a hit.
struct BoundingBoxes {
  Vec3 center = Vec3::all(0);
  Vec3 reach = Vec3::all(-infinity);  ///< half the size; no ray meets a lane that is not set

  void set(Mask where, const Bounds& bounds) {
    center = select(where, broadcast(bounds.center().as<float>()), center);
    reach = select(where, broadcast((bounds.padded().high - bounds.center()).as<float>()), reach);
  }

  /// Whether rays are between all three pairs of faces at some t from 0 to `limit`.
  Mask met_by(const Vec3& origin, const Vec3& inverse_direction, Float limit) const {
    const Vec3 middle = (center - origin) * inverse_direction;
    const Vec3 half = reach * abs(inverse_direction);
    const Vec3 exit = middle + half;
    // The factor covers the rounding for a ray from far away, as the padding does for a near one.
    return max(largest(middle - half), 0) * (1 - 0x1p-20f) <=
           min(min(exit.x, exit.y), min(exit.z, limit));
  }
};

}  // namespace veneer
