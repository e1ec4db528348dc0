#pragma once

#include "math/vec3.hpp"

namespace veneer {

/// The points origin + t·direction for start < t < limit. The direction need not be of unit length.
struct Rays {
  Vec3 origin;
  Vec3 direction;
  Float limit = infinity;
  Float start = 0;  ///< 0, except for the pieces of a CSG solid

  Vec3 at(Float t) const { return origin + direction * t; }
};

/// Embree must never be given a NaN or an enormous number.
inline constexpr float largest_traceable = 1e18f;
inline Mask is_traceable(const Rays& rays, float most = largest_traceable) {
  const Vec3 size = abs(rays.origin) + abs(rays.direction);
  return size.x + size.y + size.z < most;
}

/// No part of an object lies farther than this from the origin, so that no square overflows.
inline constexpr double farthest_point = 1e12;
/// Embree drops rays that start much farther out than this, so nothing is hit beyond it.
inline constexpr float farthest_hit = 1e15f;

/// Up to this t, rounding may hide a surface that coincides with one at `t`.
inline Float end_of_tie(Float t) { return t * (1 + 0x1p-12f); }

/// The nearest hit of each ray in a batch.
struct Hits {
  Mask found;
  Float t;
  Int object;
  Int part;                    ///< of a mesh; each part has one material
  Int face;                    ///< a part's triangle, or a side of a solid
  Float u;                     ///< the weight of a mesh triangle's second vertex
  Float v;                     ///< and of its third
  Float runner_up = infinity;  ///< the t of the next hit on another object, if that may be a tie

  /// Where another surface may coincide with the one that was found.
  Mask tied() const { return found & (runner_up <= end_of_tie(t)); }

  /// How far a further search must look, to find both nearer hits and ties.
  Float search_limit() const { return select(found, end_of_tie(t), t); }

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

  /// Takes another object's hits where they are nearer.
  void offer(Mask active, Float its_t, Int its_object, Int its_face) {
    runner_up = select(active, min(runner_up, max(its_t, t)), runner_up);
    replace(active & (its_t < t), its_t, its_object, its_face);
  }

  /// Takes hits that are just as near, and on a later object. This shortens the search for the top
  /// one of several surfaces that coincide.
  void prefer_later(Mask active, Float its_t, Int its_object, Int its_face) {
    replace(active & found & (its_t == t) & (object < its_object), its_t, its_object, its_face);
  }

  void offer(const Hits& other) {
    runner_up =
        select(other.found, min(min(runner_up, other.runner_up), max(other.t, t)), runner_up);
    take(other.found & (other.t < t), other);
  }

  void take(Mask where, const Hits& other) {
    replace(where, other.t, other.object, other.face, other.part);
    u = select(where, other.u, u);
    v = select(where, other.v, v);
  }
};

}  // namespace veneer
