#pragma once

// In each of these the unit normal faces the arriving ray, and `ior` is the index beyond the
// surface over the index before it.

#include "math/dual.hpp"

namespace veneer {

/// cos² of the refracted ray's angle, by Snell's law. Below 0, all the light is reflected.
template <class T>
T refracted_cosine2(const T& cosine, Float ior) {
  return 1 - (1 - cosine * cosine) * (1 / square(ior));
}

/// The share of unpolarised light that is reflected, by Fresnel's equations.
inline Float fresnel_reflectance(Float cosine, Float ior) {
  const Float beyond2 = refracted_cosine2(cosine, ior);
  const Float beyond = sqrt(max(beyond2, 0));
  const Float across = (cosine - ior * beyond) / (cosine + ior * beyond);
  const Float along = (ior * cosine - beyond) / (ior * cosine + beyond);
  return select(beyond2 > 0, (square(across) + square(along)) * 0.5f, 1.0f);
}

/// For a ray that arrives from the thinner of the two media, whichever that is.
inline Float external_reflectance(Float cosine, Float ior) {
  return fresnel_reflectance(cosine, max(ior, 1 / ior));
}

/// The reflectance of a sheet whose two faces each reflect F. Summed over the bounces between them,
/// it passes (1 − F)/(1 + F).
inline Float sheet_reflectance(Float of_face) { return 2 * of_face / (1 + of_face); }

/// Schlick's approximation, for a metal that reflects `f0` along its normal.
inline Color schlick_reflectance(Float cosine, const Color& f0) {
  const Float slant = 1 - cosine;
  return mix(f0, Color::all(1), square(square(slant)) * slant);
}

template <class T>
Vec<T> reflected(const Vec<T>& direction, const Vec<T>& normal) {
  return direction - normal * (2 * dot(direction, normal));
}

/// A tilted normal can send a bounce to the wrong side of the real surface. This folds it back.
inline DualVec kept_on_side(const DualVec& direction, const Vec3& side) {
  return direction - side * (2 * min(dot(value_of(direction), side), 0));
}

inline DualVec refracted(const DualVec& direction, const DualVec& normal, Float ior) {
  const Dual cosine = -dot(direction, normal);
  Dual beyond2 = refracted_cosine2(cosine, ior);
  beyond2.value = max(beyond2.value, 1e-8f);
  return direction * (1 / ior) + normal * (cosine * (1 / ior) - sqrt(beyond2));
}

inline Vec3 refracted(const Vec3& direction, const Vec3& normal, Float ior) {
  return value_of(refracted(direction.as<Dual>(), normal.as<Dual>(), ior));
}

}  // namespace veneer
