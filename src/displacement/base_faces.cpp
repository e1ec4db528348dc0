#include "displacement/base_faces.hpp"
#include "geometry/mesh.hpp"
#include "mesh/triple.hpp"

namespace veneer {
namespace {

/// The corners of the unit surface that the patch places.
std::vector<Vec3d> unit_corners(const Patch& patch, int sides) {
  switch (patch.kind) {
    case Patch::Kind::triangle: return {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}};
    case Patch::Kind::square: return {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {1, 1, 0}};
    case Patch::Kind::sphere:
      return {{0, 0, 1}, {0, 0, -1}, {1, 0, 0}, {0, 1, 0}, {-1, 0, 0}, {0, -1, 0}};
    default: break;
  }
  std::vector<Vec3d> corners;
  for (int side = 0; side < sides; ++side) {
    const Vec3d outer = rotation(360.0 * side / sides, {0, 0, 1}).x;
    corners.push_back(outer);
    corners.push_back(outer * patch.radius +
                      Vec3d{0, 0, patch.kind == Patch::Kind::tube ? 1.0 : 0.0});
  }
  return corners;
}

std::vector<Corners> triangles_of(const Patch& patch, std::uint32_t corners) {
  if (patch.kind == Patch::Kind::triangle) return {{0, 1, 2}};
  if (patch.kind == Patch::Kind::square) return {{0, 1, 3}, {0, 3, 2}};
  std::vector<Corners> triangles;
  if (patch.kind == Patch::Kind::sphere) {
    for (std::uint32_t i = 0; i < 4; ++i)
      triangles.insert(triangles.end(), {{0, 2 + i, 2 + (i + 1) % 4}, {1, 2 + (i + 1) % 4, 2 + i}});
    return triangles;
  }
  for (std::uint32_t i = 0; i < corners; i += 2) {
    const std::uint32_t next = (i + 2) % corners;
    triangles.push_back({i, next, patch.radius > 0 ? i + 1 : 1});
    if (patch.radius > 0) triangles.push_back({next, next + 1, i + 1});
  }
  return triangles;
}

void visit_patches(const Shape& shape, int sides,
                   const std::function<void(const BaseFace&)>& visit) {
  // Patches that meet work out their common points in different ways, which round differently.
  std::vector<Vec3f> known;
  const auto snapped =
      [&, reach = static_cast<float>(1e-6 * shape.bounds().radius())](const Vec3f& point) {
        const auto same = std::ranges::find_if(
            known, [&](const Vec3f& other) { return largest(abs(other - point)) < reach; });
        return same != known.end() ? *same : known.emplace_back(point);
      };
  for (const Patch& patch : shape.patches(0)) {
    if (length(patch.frame.x) == 0) continue;  // the cap on a cone's tip
    BaseFace face;
    for (const Vec3d& corner : unit_corners(patch, sides))
      face.vertices.push_back({snapped(patch.frame.point(corner).as<float>()), patch.face});
    face.triangles = triangles_of(patch, static_cast<std::uint32_t>(face.vertices.size()));
    visit(face);
  }
}

}  // namespace

void for_each_base_face(const Shape& shape, int part, int sides,
                        const std::function<void(const BaseFace&)>& visit) {
  const auto* mesh = dynamic_cast<const Mesh*>(&shape);
  if (mesh == nullptr) return visit_patches(shape, sides, visit);
  const MeshAttribute& positions = mesh->data().parts[part].positions;
  BaseFace face{.triangles = {{0, 1, 2}}};
  for (int number = 0; const Corners& corners : positions.corners) {
    const auto point = [&](int corner) {
      return to_vec(positions.values[corners[corner]]).as<float>();
    };
    face.vertices = {{point(0), number, 0, 0}, {point(1), number, 1, 0}, {point(2), number, 0, 1}};
    // One with two corners in the same place has no normal to move along, and leaves no gap.
    const auto [shortest, longest] =
        std::minmax({largest(abs(point(0) - point(1))), largest(abs(point(1) - point(2))),
                     largest(abs(point(2) - point(0)))});
    if (shortest > 1e-6f * longest) visit(face);
    ++number;
  }
}

}  // namespace veneer
