#pragma once

#include "geometry/rays.hpp"
#include "math/bounds.hpp"

namespace veneer {

/// 1 / direction, kept finite.
inline Vec3 inverse_of(const Vec3& direction) {
  const auto inverse = [](Float speed) { return 1 / select(abs(speed) > 1e-20f, speed, 1e-20f); };
  return {inverse(direction.x), inverse(direction.y), inverse(direction.z)};
}

/// A box for ruling rays out, or one for each lane. It may let a near miss through, but never stops
/// a hit.
template <class Number>
struct BoundingBoxOf {
  Vec<Number> center = Vec<Number>::all(0);
  Vec<Number> half_size = Vec<Number>::all(-infinity);  ///< no ray meets one that is not set

  static BoundingBoxOf around(const Bounds& bounds) {
    return {bounds.center().as<float>().as<Number>(),
            (bounds.padded().high - bounds.center()).as<float>().as<Number>()};
  }

  void set(Mask where, const Bounds& bounds) {
    const BoundingBoxOf box = around(bounds);
    *this = {select(where, box.center, center), select(where, box.half_size, half_size)};
  }

  /// A t before which the rays do not meet it.
  Float entry(const Vec3& origin, const Vec3& inverse_direction) const {
    const Vec3 entries = (center - origin) * inverse_direction - half_size * abs(inverse_direction);
    // The factor covers the rounding for a ray from far away, as the padding does for a near one.
    return max(largest(entries), 0) * (1 - 0x1p-20f);
  }

  /// Whether rays are between all three pairs of faces at some t from 0 to `limit`.
  Mask met_by(const Vec3& origin, const Vec3& inverse_direction, Float limit) const {
    const Vec3 exit = (center - origin) * inverse_direction + half_size * abs(inverse_direction);
    return entry(origin, inverse_direction) <= min(min(exit.x, exit.y), min(exit.z, limit));
  }
};

using BoundingBox = BoundingBoxOf<float>;
using BoundingBoxes = BoundingBoxOf<Float>;

/// Rays that start again just before a box, with directions of about unit length. Their rounding is
/// then that of the box, however far they have come.
struct RebasedRays {
  RebasedRays(const Rays& from, const Bounds& bounds) : speed(magnitude(from.direction)) {
    const Vec3 direction = from.direction / speed;
    const Float distance = BoundingBox::around(bounds).entry(from.origin, inverse_of(direction));
    rays = {from.origin + direction * distance, direction, from.limit * speed - distance,
            max(from.start * speed - distance, 0)};
    delay = distance / speed;
  }

  /// Converts a t along `rays` to one along the rays that were given.
  Float original_t(Float t) const { return delay + t / speed; }

  Float speed;
  Rays rays;
  Float delay;
};

}  // namespace veneer
