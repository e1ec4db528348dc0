#include "mesh/gltf/primitive.hpp"

#include <numeric>

#include "mesh/limits.hpp"
#include "mesh/polygon.hpp"

namespace veneer::gltf {
namespace {

// OpenGL's codes. Those below are for points and lines.
constexpr std::size_t gl_triangles = 4;
constexpr std::size_t gl_triangle_strip = 5;
constexpr std::size_t gl_triangle_fan = 6;

}  // namespace

bool Primitive::is_surface(const Property& primitive) {
  const std::size_t mode = primitive["mode"].whole(gl_triangles);
  if (mode > gl_triangle_fan) throw primitive["mode"].error("is not a known kind of primitive");
  return mode >= gl_triangles;
}

Primitive::Primitive(Document& document, Property primitive, Property weights)
    : document_(document), primitive_(std::move(primitive)), weights_(std::move(weights)) {
  if (const Property packed = primitive_.extension("KHR_draco_mesh_compression")) {
    draco_ = std::make_unique<DracoMesh>(document, packed);
    triangles_ = draco_->triangles();
  } else {
    read_triangles();
  }
  if (draco_) positions_ = attribute("POSITION", 3, 3);
  stored_vertices_ = draco_
                         ? positions_.size()
                         : Accessor(document_, primitive_["attributes"]["POSITION"], 3, 3).count();
  for (const Corners& corners : triangles_) {
    if (std::ranges::max(corners) < stored_vertices_) continue;
    throw primitive_.error(fmt::format(
        "has triangles that use vertices that do not exist: number {}, of {} counted from 0",
        std::ranges::max(corners), stored_vertices_));
  }
  if (draco_) return;
  if (4 * triangles_.size() < stored_vertices_) keep_used_vertices();
  positions_ = attribute("POSITION", 3, 3);
}

/// Many primitives may share one list of vertices, and each use few of them.
void Primitive::keep_used_vertices() {
  for (const Corners& corners : triangles_)
    used_vertices_.insert(used_vertices_.end(), corners.begin(), corners.end());
  std::ranges::sort(used_vertices_);
  used_vertices_.erase(std::unique(used_vertices_.begin(), used_vertices_.end()),
                       used_vertices_.end());
  for (Corners& corners : triangles_) {
    for (std::uint32_t& index : corners)
      index = static_cast<std::uint32_t>(std::ranges::lower_bound(used_vertices_, index) -
                                         used_vertices_.begin());
  }
}

void Primitive::read_triangles() {
  const Property stated = primitive_["indices"];
  const Accessor accessor = stated
                                ? Accessor(document_, stated, 1, 1)
                                : Accessor(document_, primitive_["attributes"]["POSITION"], 3, 3);
  const std::size_t count = accessor.count();
  const std::size_t mode = primitive_["mode"].whole(gl_triangles);
  if (count < 3) throw primitive_.error("has fewer than 3 corners");
  check_mesh_size(document_.import().path(), 0, mode == gl_triangles ? count / 3 : count - 2);

  std::vector<std::uint32_t> indices =
      stated ? accessor.indices() : std::vector<std::uint32_t>(count);
  if (!stated) std::iota(indices.begin(), indices.end(), 0);
  if (mode == gl_triangle_strip) return append_strip(indices, triangles_);
  if (mode == gl_triangle_fan) {
    for (std::size_t i = 2; i < count; ++i)
      triangles_.push_back({indices[i - 1], indices[i], indices[0]});
    return;
  }
  if (count % 3 != 0)
    document_.import().warn("some corners are left out, since they do not make whole triangles");
  triangles_.reserve(count / 3);
  for (std::size_t i = 2; i < count; i += 3)
    triangles_.push_back({indices[i - 2], indices[i - 1], indices[i]});
}

Table Primitive::attribute(std::string_view name, std::size_t least_width,
                           std::size_t most_width) const {
  const Property reference = primitive_["attributes"][name];
  if (!reference) return {};
  Accessor accessor(document_, reference, least_width, most_width);
  if (name.starts_with("COLOR")) accessor.take_as_normalized();
  std::optional<Table> unpacked = draco_ ? draco_->attribute(name, accessor) : std::nullopt;
  if (name != "POSITION" && (unpacked ? unpacked->size() : accessor.count()) != stored_vertices_)
    throw reference.error("and POSITION differ in length");
  Table table = unpacked ? std::move(*unpacked) : accessor.table(used_vertices_);
  apply_morph_targets(name, table);
  return table;
}

void Primitive::apply_morph_targets(std::string_view name, Table& table) const {
  const Property targets = primitive_["targets"];
  for (std::size_t target = 0; target < std::min(targets.size(), weights_.size()); ++target) {
    const auto weight = static_cast<float>(weights_.item(target).number());
    const Property reference = targets.item(target)[name];
    if (weight == 0 || !reference) continue;
    const Accessor accessor(document_, reference, 1, 4);
    if (accessor.count() != (draco_ ? table.size() : stored_vertices_))
      throw reference.error("and what it changes differ in length");
    const Table changes = accessor.table(used_vertices_);
    for (std::size_t vertex = 0; vertex < table.size(); ++vertex) {
      for (std::size_t i = 0; i < std::min(table.width, changes.width); ++i)
        table.values[vertex * table.width + i] += weight * changes[vertex][i];
    }
  }
}

}  // namespace veneer::gltf
