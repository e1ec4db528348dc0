#include "scene/shape_checks.hpp"
#include "geometry/mesh.hpp"

namespace veneer {
namespace {

/// Empty if it is closed.
std::string why_open(const Model& model) {
  if (model.shape->is_closed()) return {};
  if (model.mesh_keys) {
    const auto& mesh = dynamic_cast<const Mesh&>(*model.shape);
    const std::optional<Closure::Fault>& fault = mesh.closure().fault;
    if (!fault) return {};
    const Vec3d near = fault->near + mesh.center();
    return fmt::format(
        "{} near ({:.4g}, {:.4g}, {:.4g})",
        fault->is_hole
            ? "it has a hole, or an edge with only one face,"
            : "its faces disagree on which side is outside, since they wind in opposite ways",
        near.x, near.y, near.z);
  }
  if (model.type == "lathe")
    return "its profile must begin and end at radius 0, or end where it began";
  if (model.node->find("capped") != nullptr) return R"(it has "capped": false)";
  return "it is flat, and has no inside; use a box in its place";
}

}  // namespace

void ShapeChecks::check_size(const Object& object, const Node& node) const {
  const Bounds unit = Bounds::around_origin({1, 1, 1});
  const auto undone = inverse(object.transform);
  const bool is_near = object.bounds().within(farthest_point) &&
                       unit.transformed(object.from_center()).within(farthest_point);
  if (is_near &&
      (!undone || !unit.transformed({undone->x, undone->y, undone->z}).within(farthest_point)))
    diagnostics_.fail(node.span, "its transforms shrink this object to nothing");
  if (!is_near)
    diagnostics_.fail(node.span, "this object reaches beyond the limit of ±{:g}", farthest_point);
}

void ShapeChecks::check_is_closed(const Model& shape, const Model& solid) const {
  const std::string cause = why_open(shape);
  if (cause.empty()) return;
  diagnostics_.fail(shape.node->span,
                    R"(the {} at line {} needs closed shapes, but this {} is open: {}{})",
                    solid.type, solid.node->span.line(), shape.type, cause,
                    solid.type == "union" ? R"(; a "group" takes any shape)" : "");
}

void ShapeChecks::advise_on_mapping(const Model& shape, const std::optional<Unmapped>& unmapped) {
  if (shape.type == "box" && unmapped) advise_once(shape, advice_for_box(*shape.shape, *unmapped));
  const bool has_image = unmapped && unmapped->image;
  if (!shape.mesh_keys || !meshes_seen_.emplace(shape.shape.get(), has_image).second) return;
  const MeshData& data = dynamic_cast<const Mesh&>(*shape.shape).data();
  const auto lacks_uvs = [&](const MeshPart& part) {
    if (!part.uvws.values.empty()) return false;
    if (unmapped || part.material >= data.materials.size()) return has_image;
    const std::optional<MeshPicture>& picture = data.materials[part.material].color_map;
    return picture && picture->uv_set == 0;
  };
  if (std::ranges::any_of(data.parts, lacks_uvs)) {
    diagnostics_.warn(
        shape.node->find("filename")->span,
        R"(this mesh has no UV texture coordinates, so its image is projected along z; give )"
        R"(the object a "mapping", or put the image in a "triplanar" texture)");
  }
}

void ShapeChecks::advise_on_displacement(const Model& model, const Object& object) {
  if (!object.traits.displaces) return;
  if (model.is_csg())
    advise_once(model, "a CSG solid cannot be displaced, so its displacement is drawn as a bump");
  if (object.body->bounds().empty())
    advise_once(
        model,
        "a plane has no end, so its displacement is drawn as a bump; use a quad for real relief");
}

void ShapeChecks::advise_once(const Model& model, std::string_view advice) {
  if (!advice.empty() && advice_given_.insert(advice).second)
    diagnostics_.warn(model.node->find("type")->span, advice);
}

}  // namespace veneer
