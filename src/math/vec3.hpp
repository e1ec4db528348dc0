#pragma once

#include "math/functions.hpp"
#include "math/srgb.hpp"
#include "math/vec.hpp"

namespace veneer {

/// A point or direction for each lane.
using Vec3 = Vec<Float>;
/// Linear red, green and blue, as x, y and z.
using Color = Vec3;

inline Vec3 broadcast(const Vec3f& v) { return v.as<Float>(); }
inline Vec3f in_lane(const Vec3& v, int lane) { return {v.x[lane], v.y[lane], v.z[lane]}; }

template <class T>
Vec<T> select(Mask mask, const Vec<T>& a, const Vec<T>& b) {
  return {select(mask, a.x, b.x), select(mask, a.y, b.y), select(mask, a.z, b.z)};
}

/// Lanes outside a mask may hold anything, even NaN, so multiplying by 0 would not do.
inline Vec3 only(Mask mask, const Vec3& v) { return select(mask, v, Vec3::all(0)); }

/// The size of the largest component, whatever its sign.
inline Float magnitude(const Vec3& v) { return largest(abs(v)); }

inline Vec3 finite(const Vec3& v) { return {finite(v.x), finite(v.y), finite(v.z)}; }

/// `v` at unit length, or `fallback` where it has no direction.
inline Vec3 normalize_or(const Vec3& v, const Vec3& fallback) {
  const Float size = length(v);
  return select((size > 0) & (size < infinity), v / size, fallback);
}

/// Some unit vector at right angles to `unit`.
inline Vec3 any_perpendicular(const Vec3& unit) {
  return normalize(select(abs(unit.x) > 0.9f, Vec3{-unit.z, 0, unit.x}, Vec3{0, unit.z, -unit.y}));
}

inline Float luminance(const Color& c) { return luminance(c.x, c.y, c.z); }

}  // namespace veneer
