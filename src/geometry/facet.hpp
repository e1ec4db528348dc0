#pragma once

#include "geometry/shape.hpp"

namespace veneer {

/// Points on triangles, one triangle for each lane. Lone triangles and meshes both use it.
struct Facet {
  AtVertices positions;
  std::optional<AtVertices> normals;
  Float u;  ///< the weight of the second vertex
  Float v;  ///< and of the third

  LocalHit local_hit() const;
  ShadingGeometry shading_geometry(const LocalHit& local, const DualVec& point,
                                   const std::optional<AtVertices>& uvws) const;
};

/// As for a hit, the sum of any normals at its vertices says which side is the front.
Patch triangle_patch(const std::array<Vec3d, 3>& vertices, const Vec3d& normal_sum, int face);

}  // namespace veneer
