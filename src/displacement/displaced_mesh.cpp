#include "displacement/displaced_mesh.hpp"
#include "displacement/moved_vertices.hpp"
#include "geometry/mesh.hpp"
#include "mesh/triple.hpp"

namespace veneer {
namespace {

/// Where the vertices of one part came from.
struct RestPart {
  MeshAttribute points;
  MeshAttribute weights_and_spacings;  ///< u, v and the spacing
  std::vector<int> faces;
};

class DisplacedMesh final : public Mesh {
 public:
  DisplacedMesh(MeshData data, const Bounds& bounds, std::shared_ptr<const Shape> base,
                std::vector<RestPart> rest)
      : Mesh(std::move(data), bounds), base_(std::move(base)), rest_(std::move(rest)) {}

  SurfacePoint surface_point(const LocalHit& local, const DualVec& /*point*/,
                             const ShadingGeometry& shading, int part, int object) const override {
    const RestPart& rest = rest_[part];
    const MeshFaces& faces = *shading.triangle->faces;
    const auto& [unused, u, v] = shading.triangle->weights;
    const DualVec point = interpolated(*faces.values(rest.points), u, v);
    const Vec3 others = interpolated(*faces.values(rest.weights_and_spacings), u.value, v.value);
    PerLane<int> base_faces;
    for (int lane = 0; lane < lanes; ++lane)
      base_faces[lane] = rest.faces[faces.part->positions.corners[faces.indices[lane]][0]];

    const Hits hits{Mask(true), 0, object, part, Int(base_faces), others.x, others.y};
    const LocalHit on_base = base_->local_hit(value_of(point), hits, hits.found);
    const DualVec differential =
        with_derivatives(on_base.point, perpendicular_part(dx_of(point), on_base.face_normal),
                         perpendicular_part(dy_of(point), on_base.face_normal));
    SurfacePoint result = base_->surface_point(
        on_base, differential, base_->shading_geometry(on_base, differential, hits, hits.found),
        part, object);
    result.displaced = {local.normal, others.z};
    return result;
  }

  bool is_closed() const override { return base_->is_closed(); }

 private:
  std::shared_ptr<const Shape> base_;
  std::vector<RestPart> rest_;
};

}  // namespace

std::shared_ptr<const Shape> displaced_mesh(std::shared_ptr<const Shape> base,
                                            const Tessellation& mesh,
                                            const std::vector<VertexHeight>& heights) {
  const MovedVertices moved = moved_vertices(mesh, heights);
  const auto triple = [](const Vec3f& v) { return Triple{v.x, v.y, v.z}; };
  MeshData data{.origin = base->center()};
  std::vector<RestPart> rest_parts;
  Bounds bounds;
  for (int number = 0; number < base->part_count(); ++number) {
    MeshPart& part = data.parts.emplace_back();
    RestPart& rest = rest_parts.emplace_back();
    const auto first = static_cast<std::uint32_t>(mesh.first_vertices[number]);
    const std::size_t count = mesh.first_vertices[number + 1] - first;
    for (MeshAttribute* attribute :
         {&part.positions, &part.normals, &rest.points, &rest.weights_and_spacings})
      attribute->values.reserve(count + 1);
    for (std::size_t i = first; i < first + count; ++i) {
      const RestVertex& vertex = mesh.vertices[i];
      part.positions.values.push_back(triple(moved.points[i]));
      part.normals.values.push_back(triple(moved.normals[i]));
      rest.points.values.push_back(triple(vertex.point));
      rest.weights_and_spacings.values.push_back({vertex.u, vertex.v, heights[i].spacing});
      rest.faces.push_back(vertex.face);
    }
    part.positions.corners.reserve(mesh.first_triangles[number + 1] - mesh.first_triangles[number]);
    for (std::size_t i = mesh.first_triangles[number]; i < mesh.first_triangles[number + 1]; ++i) {
      const auto& [a, b, c] = mesh.triangles[i];
      part.positions.corners.push_back({a - first, b - first, c - first});
    }
    bounds.add(bounds_of(part.positions.values));
  }
  return std::make_shared<DisplacedMesh>(std::move(data), bounds, std::move(base),
                                         std::move(rest_parts));
}

}  // namespace veneer
