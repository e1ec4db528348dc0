#pragma once

#include "math/vec3.hpp"

namespace veneer {

/// The points origin + t·direction for 0 < t < limit. The direction need not be of unit length.
struct Rays {
  Vec3 origin;
  Vec3 direction;
  Float limit = infinity;

  Vec3 at(Float t) const { return origin + direction * t; }
};

/// No part of an object lies farther than this from the origin, so that no square overflows.
inline constexpr double farthest_point = 1e12;
/// Embree drops rays that start much farther out than this, so nothing is hit beyond it.
inline constexpr float farthest_hit = 1e15f;

struct Hits {
  Mask found;
  Float t;
  Int object;
  Int part;  ///< of a mesh; each part has one material
  Int face;  ///< a part's triangle, or a side of a solid
  Float u;   ///< the weight of a mesh triangle's second vertex
  Float v;   ///< and of its third
};

}  // namespace veneer
