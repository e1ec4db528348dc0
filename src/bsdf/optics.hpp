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

template <class T>
Vec<T> reflected(const Vec<T>& direction, const Vec<T>& normal) {
  return direction - normal * (2 * dot(direction, normal));
}

inline DualVec refracted(const DualVec& direction, const DualVec& normal, Float ior) {
  const Dual cosine = -dot(direction, normal);
  Dual beyond2 = refracted_cosine2(cosine, ior);
  beyond2.value = max(beyond2.value, 1e-8f);
  return direction * (1 / ior) + normal * (cosine * (1 / ior) - sqrt(beyond2));
}

}  // namespace veneer
