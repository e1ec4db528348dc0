#pragma once

#include "geometry/rays.hpp"

namespace veneer {

inline Float per_length2_of(const Vec3& direction) { return 1 / dot(direction, direction); }

/// The first t at which rays meet spheres round the origin. It is not above 0 where they miss.
inline Float sphere_crossing(const Rays& rays, Float per_length2, Float radius2) {
  // Working from the ray's nearest point avoids the cancellation in b² − 4ac.
  const Float middle = -dot(rays.origin, rays.direction) * per_length2;
  const Vec3 nearest = rays.at(middle);
  const Float half_chord2 = (radius2 - dot(nearest, nearest)) * per_length2;
  const Float half_chord = sqrt(half_chord2);
  return select(half_chord2 > 0,
                select(middle - half_chord > rays.start, middle - half_chord, middle + half_chord),
                0.0f);
}

}  // namespace veneer
