#include "scene/framing.hpp"
#include "geometry/mesh.hpp"

namespace veneer {
namespace {

/// Programs whose z is up have the front toward −y.
Vec3d front_view(const std::optional<Vec3d>& up) {
  const double upright = up ? normalize(*up).z : 0;
  if (std::abs(upright) < 0.7) return normalize(Vec3d{0, -0.3, -1});
  return normalize(Vec3d{0, 1, std::copysign(0.3, -upright)});
}

/// The normal of the first object with bounds, if all of those lie in its plane.
std::optional<Vec3d> common_normal(std::span<const Object> objects, const Bounds& bounds) {
  std::optional<Vec3d> first;
  for (const Object& object : objects) {
    if (object.bounds().empty()) continue;
    const std::optional<Vec3d> normal = object.flat_normal();
    if (!normal) return std::nullopt;
    if (!first) first = normal;
    const double height = dot(object.bounds().center() - bounds.center(), *first);
    if (length(cross(*normal, *first)) > flat_thickness ||
        (objects.size() > 1 && std::abs(height) > flat_thickness * bounds.radius()))
      return std::nullopt;
  }
  return first;
}

const Mesh* mesh_in(const Object& object) { return dynamic_cast<const Mesh*>(object.body.get()); }

bool is_one_sided(const Object& object) {
  return !object.material && mesh_in(object) != nullptr &&
         std::ranges::any_of(mesh_in(object)->data().materials, &MeshMaterial::one_sided);
}

}  // namespace

Vec3d framing_view(std::span<const Object> objects, const Bounds& bounds,
                   const std::optional<Vec3d>& up) {
  const Vec3d usual = front_view(up);
  const std::optional<Vec3d> normal = common_normal(objects, bounds);
  if (!normal) return usual;

  // The cosines from which the usual view shows enough of a flat shape, and of a model by itself.
  constexpr double not_edge_on = 0.1;
  constexpr double nearly_face_on = 0.85;
  double facing = -dot(usual, *normal);
  Vec3d view = -*normal;
  if (facing < -not_edge_on && std::ranges::none_of(objects, is_one_sided)) {
    facing = -facing;
    view = -view;
  }
  const bool is_model = std::ranges::all_of(objects, mesh_in);
  if (facing > (is_model ? nearly_face_on : not_edge_on)) return usual;

  // Near the vertical, the least tilt would decide which way round the picture is.
  if (std::abs(view.y) > 0.999) view = {0, std::copysign(1, view.y), 0};
  // Straight along `up`, the picture would have no top, so the view leans a little.
  if (up && length(cross(normalize(*up), view)) < 0.02)
    return normalize(view + perpendicular_part(usual, view) * 0.05);
  return view;
}

}  // namespace veneer
