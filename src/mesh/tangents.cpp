#include "mesh/tangents.hpp"
#include "mesh/triple.hpp"

namespace veneer {
namespace {

/// 0 if the vector has no direction.
Vec3d unit_or_zero(const Vec3d& v) { return length(v) > 0 ? normalize(v) : Vec3d{0, 0, 0}; }

}  // namespace

void make_tangents(MeshPart& part, const MeshPicture& normal_map) {
  if (normal_map.uv_set > part.more_uvws.size()) return;
  const MeshAttribute& uvws =
      normal_map.uv_set == 0 ? part.uvws : part.more_uvws[normal_map.uv_set - 1];
  if (uvws.values.empty() || part.normals.values.empty()) return;
  const std::vector<Triple>& points = part.positions.values;
  const auto& m = normal_map.uv_transform;

  // Vertex i has the places 2i and, for mirrored triangles, 2i + 1.
  part.tangents = {std::vector<Triple>(2 * points.size()), part.positions.corners};
  part.bitangents.values.resize(2 * points.size());
  for (std::size_t face = 0; face < part.positions.corners.size(); ++face) {
    const Corners& own = part.positions.corners[face];
    const auto edge = [&](int from, int to) {
      return to_vec(points[own[to % 3]]) - to_vec(points[own[from]]);
    };
    const auto uv_edge = [&](int to) {
      const Corners& places = part.corners_of(uvws)[face];
      const Vec3d step = to_vec(uvws.values[places[to]]) - to_vec(uvws.values[places[0]]);
      return Vec3d{m[0] * step.x + m[1] * step.y, m[3] * step.x + m[4] * step.y, 0};
    };
    const double side = cross(uv_edge(1), uv_edge(2)).z < 0 ? -1 : 1;
    const Vec3d along_u = (edge(0, 1) * uv_edge(2).y - edge(0, 2) * uv_edge(1).y) * side;
    for (int corner = 0; corner < 3; ++corner) {
      const Vec3d normal =
          unit_or_zero(to_vec(part.normals.values[part.corners_of(part.normals)[face][corner]]));
      const Vec3d a = edge(corner, corner + 1);
      const Vec3d b = edge(corner, corner + 2);
      const Vec3d share = unit_or_zero(along_u - normal * dot(along_u, normal)) *
                          std::atan2(length(cross(a, b)), dot(a, b));
      const std::uint32_t place = 2 * own[corner] + (side < 0 ? 1 : 0);
      const Vec3d sum = to_vec(part.tangents.values[place]) + share;
      part.tangents.corners[face][corner] = place;
      part.tangents.values[place] = to_triple(sum);
      part.bitangents.values[place] = to_triple(cross(normal, sum) * side);
    }
  }
  part.bitangents.corners = part.tangents.corners;
  for (Triple& tangent : part.tangents.values) tangent = to_triple(unit_or_zero(to_vec(tangent)));
}

}  // namespace veneer
