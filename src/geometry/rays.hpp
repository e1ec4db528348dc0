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

  /// Where a search starts. A lane's `t` stays at the limit until something is found.
  static Hits none_within(Float limit) { return {Mask(false), limit, -1, 0, 0, 0, 0}; }

  /// Puts other hits in place of those in some lanes, but for their u and v.
  void replace(Mask where, Float its_t, Int its_object, Int its_face, Int its_part = 0) {
    found |= where;
    t = select(where, its_t, t);
    object = select(where, its_object, object);
    part = select(where, its_part, part);
    face = select(where, its_face, face);
  }
};

}  // namespace veneer
