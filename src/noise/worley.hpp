#pragma once

#include "math/vec3.hpp"

namespace veneer {

struct NearestPoints {
  Float first;   ///< the distance to the nearest point, F1
  Float second;  ///< and to the next, F2
  Float label;   ///< a random number in 0..1 that belongs to the nearest
};

/// Worley's cellular noise, with one point in each cell of the lattice. `jitter` is how much of
/// its cell a point may stray over. With two dimensions, z is ignored.
NearestPoints worley(const Vec3& p, int dimensions, float jitter, int seed);

}  // namespace veneer
