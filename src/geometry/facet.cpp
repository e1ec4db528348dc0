#include "geometry/facet.hpp"

namespace veneer {
namespace {

/// The unit normal, by way of edges scaled to about 1 so that nothing overflows or vanishes.
Vec3 face_normal_of(const AtVertices& positions) {
  const Vec3 first = positions[1] - positions[0];
  const Vec3 second = positions[2] - positions[0];
  const Float scale = 1 / largest(abs(first) + abs(second));
  return normalize_or(cross(first * scale, second * scale), {0, 1, 0});
}

}  // namespace

LocalHit Facet::local_hit() const {
  LocalHit result{interpolated(positions, u, v), face_normal_of(positions)};
  if (!normals) return result;
  result.normal = normalize_or(interpolated(*normals, u, v), result.face_normal);
  // Given normals say which side is the front, whichever way the vertices wind.
  result.face_normal = result.face_normal * sign(dot(result.face_normal, result.normal));

  // Shadow rays that left from the flat triangle would be stopped by its neighbours, and the
  // shadow's edge would be a staircase. They leave from the blend of the point's projections onto
  // the vertices' tangent planes (Hanika, "Hacking the Shadow Terminator", 2021).
  AtVertices rises;
  for (int i = 0; i < 3; ++i) {
    const Vec3 unit = normalize_or((*normals)[i], result.face_normal);
    rises[i] = unit * dot(positions[i] - result.point, unit);
  }
  result.terminator_offset = interpolated(rises, u, v);
  return result;
}

ShadingGeometry Facet::shading_geometry(const LocalHit& local, const DualVec& point,
                                        const std::optional<AtVertices>& uvws) const {
  // A vertex's weight grows at right angles to the opposite edge, and reaches 1 at the vertex.
  const auto weight = [&](Float value, const Vec3& to_vertex, const Vec3& opposite_edge) {
    const Vec3 across = cross(local.face_normal, opposite_edge);
    const Float height = dot(across, to_vertex);
    const Vec3 gradient = only(abs(height) > 0, across / height);
    return Dual(value, dot(gradient, dx_of(point)), dot(gradient, dy_of(point)));
  };
  const Vec3 first = positions[1] - positions[0];
  const Vec3 second = positions[2] - positions[0];
  const Dual du = weight(u, first, second);
  const Dual dv = weight(v, second, first);

  ShadingGeometry result{local.normal.as<Dual>(), TrianglePoint{{1 - du - dv, du, dv}}};
  if (normals) {
    const DualVec smooth = interpolated(*normals, du, dv);
    result.normal = select(length(value_of(smooth)) > 0, normalize(smooth), result.normal);
  }
  if (uvws) result.triangle->uvw = interpolated(*uvws, du, dv);
  return result;
}

Patch triangle_patch(const std::array<Vec3d, 3>& vertices, const Vec3d& normal_sum, int face) {
  const auto& [a, b, c] = vertices;
  Patch patch = Patch::flat(Patch::Kind::triangle, a, b - a, c - a, face);
  if (dot(patch.frame.z, normal_sum) < 0) patch.frame.z = -patch.frame.z;
  return patch;
}

}  // namespace veneer
