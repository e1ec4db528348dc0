#pragma once

#include <cmath>

#include "math/bounds.hpp"
#include "mesh/mesh_data.hpp"

namespace veneer {

// Meshes are stored in float and worked on in double, where areas cannot overflow.

inline Vec3d to_vec(const Triple& t) { return {t[0], t[1], t[2]}; }

inline Triple to_triple(const Vec3d& v) {
  return {static_cast<float>(v.x), static_cast<float>(v.y), static_cast<float>(v.z)};
}

inline bool is_finite(const Triple& t) {
  return std::isfinite(t[0]) && std::isfinite(t[1]) && std::isfinite(t[2]);
}

inline Bounds bounds_of(const std::vector<Triple>& points) {
  if (points.empty()) return {};
  Triple low = points.front();
  Triple high = low;
  for (const Triple& point : points) {
    for (std::size_t axis = 0; axis < point.size(); ++axis) {
      low[axis] = std::min(low[axis], point[axis]);
      high[axis] = std::max(high[axis], point[axis]);
    }
  }
  return {to_vec(low), to_vec(high)};
}

/// Out of the front of a triangle, with twice its area as the length.
inline Vec3d area_vector(const std::vector<Triple>& points, const Corners& corners) {
  const Vec3d first = to_vec(points[corners[0]]);
  return cross(to_vec(points[corners[1]]) - first, to_vec(points[corners[2]]) - first);
}

}  // namespace veneer
