#include "displacement/heights.hpp"

#include <tbb/parallel_for.h>

#include "material/material.hpp"

namespace veneer {
namespace {

/// In radii of the shape. It keeps every vertex within what Embree can take.
constexpr double most_height = 100;

/// Looks up a batch of vertices from `first` to before `last`, all in one part.
void look_up_heights(const Tessellation& mesh, const Object& object, int part, bool filter,
                     std::size_t first, std::size_t last, std::vector<VertexHeight>& heights) {
  const auto each = [&](auto value_of_vertex) {
    PerLane<decltype(value_of_vertex(first))> values;
    for (int lane = 0; lane < lanes; ++lane)
      values[lane] = value_of_vertex(std::min(first + lane, last - 1));
    return values;
  };
  const auto field = [&](auto of) {
    return Float(each([&](std::size_t i) { return std::invoke(of, mesh.vertices[i]); }));
  };
  const Vec3 point{field([](const RestVertex& at) { return at.point.x; }),
                   field([](const RestVertex& at) { return at.point.y; }),
                   field([](const RestVertex& at) { return at.point.z; })};
  const Hits hits{Mask(true),
                  0,
                  object.number,
                  part,
                  Int(each([&](std::size_t i) { return mesh.vertices[i].face; })),
                  field(&RestVertex::u),
                  field(&RestVertex::v)};
  const Float spacing(each([&](std::size_t i) { return heights[i].spacing; }));

  const Shape& shape = object.shape();
  const LocalHit local = shape.local_hit(point, hits, hits.found);
  const Vec3 step = any_perpendicular(local.face_normal) * spacing;
  const DualVec differential = with_derivatives(local.point, step, cross(local.face_normal, step));
  const SurfacePoint surface = shape.surface_point(
      local, differential, shape.shading_geometry(local, differential, hits, hits.found), part,
      object.number);
  const Float height = object.material->displacement({.surface = &surface,
                                                      .active = hits.found,
                                                      .filter = filter,
                                                      .points = 4,
                                                      .mapper = object.mapping.get()});
  const auto limit = static_cast<float>(most_height * shape.bounds().radius());
  const Float bounded = clamp(finite(height), -limit, limit);
  for (int lane = 0; first + lane < last; ++lane) {
    heights[first + lane].normal = in_lane(local.normal, lane);
    heights[first + lane].height = bounded[lane];
  }
}

}  // namespace

std::vector<VertexHeight> heights_at(const Tessellation& mesh, const Object& object, bool filter) {
  std::vector<VertexHeight> heights(mesh.vertices.size());
  for (const auto& [a, b, c] : mesh.triangles) {
    const Vec3f& corner = mesh.vertices[a].point;
    const float size =
        std::sqrt(length(cross(mesh.vertices[b].point - corner, mesh.vertices[c].point - corner)));
    for (const std::uint32_t vertex : {a, b, c})
      heights[vertex].spacing = std::max(heights[vertex].spacing, size);
  }
  for (int part = 0; part < object.body->part_count(); ++part) {
    const std::size_t end = mesh.first_vertices[part + 1];
    tbb::parallel_for(mesh.first_vertices[part], end, std::size_t{lanes}, [&](std::size_t first) {
      look_up_heights(mesh, object, part, filter, first, std::min(first + lanes, end), heights);
    });
  }
  return heights;
}

}  // namespace veneer
