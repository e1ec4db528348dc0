#include "mesh/gltf/nodes.hpp"
#include "mesh/gltf/accessor.hpp"

namespace veneer::gltf {
namespace {

constexpr int max_node_depth = 256;
constexpr std::string_view not_a_tree = "has two parents, or is inside itself";

/// Of 16 numbers, by columns.
Transform from_matrix(const auto& m) {
  return {{m[0], m[1], m[2]}, {m[4], m[5], m[6]}, {m[8], m[9], m[10]}, {m[12], m[13], m[14]}};
}

/// Of x, y, z and w, at any length.
Transform from_quaternion(const auto& q) {
  const Vec3d axis{q[0], q[1], q[2]};
  const double w = q[3];
  const double length2 = dot(axis, axis) + w * w;
  if (length2 == 0) return {};
  const auto turned = [&](const Vec3d& v) {
    return v + cross(axis, cross(axis, v) + v * w) * (2 / length2);
  };
  return {turned({1, 0, 0}), turned({0, 1, 0}), turned({0, 0, 1})};
}

Transform local_transform(const Property& node) {
  const Transform matrix =
      from_matrix(node["matrix"].numbers<16>({1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1}));
  if (!matrix.is_identity()) return matrix;
  return scaling(node["scale"].vector({1, 1, 1}))
      .then(from_quaternion(node["rotation"].numbers<4>({0, 0, 0, 1})))
      .then(translation(node["translation"].vector({0, 0, 0})));
}

}  // namespace

Nodes::Nodes(Document& document)
    : document_(document), nodes_(document["nodes"]), parents_(nodes_.size()) {
  local_transforms_.reserve(nodes_.size());
  for (std::size_t index = 0; index < nodes_.size(); ++index) {
    const Property node = nodes_.item(index);
    local_transforms_.push_back(local_transform(node));
    for (const Property& child : node["children"].items()) {
      std::optional<std::size_t>& parent = parents_[child.index_in(nodes_)];
      if (parent) throw child.in(nodes_).error(not_a_tree);
      parent = index;
    }
  }
}

Transform Nodes::world_transform(std::size_t node) const {
  Transform transform = local_transforms_[node];
  int depth = 1;
  for (auto above = parents_[node]; above; above = parents_[*above]) {
    if (above == node) throw nodes_.item(node).error(not_a_tree);
    if (++depth > max_node_depth) {
      throw document_.import().error(
          fmt::format("its nodes are nested over the limit of {} deep", max_node_depth));
    }
    transform = transform.then(local_transforms_[*above]);
  }
  return transform;
}

void Nodes::add_subtree(std::size_t index, bool is_visible, std::vector<bool>& is_placed,
                        std::vector<SceneNode>& all) const {
  const Property node = nodes_.item(index);
  if (is_placed[index]) throw node.error(not_a_tree);
  is_placed[index] = true;
  is_visible = is_visible && node.extension("KHR_node_visibility")["visible"].flag(true);
  all.push_back({node, world_transform(index), is_visible});
  for (const Property& child : node["children"].items())
    add_subtree(child.index_in(nodes_), is_visible, is_placed, all);
}

std::vector<Nodes::SceneNode> Nodes::of_scene() const {
  std::vector<SceneNode> all;
  std::vector<bool> is_placed(nodes_.size());
  const Property scenes = document_["scenes"];
  if (scenes.size() == 0) {
    for (std::size_t index = 0; index < nodes_.size(); ++index) {
      if (!parents_[index]) add_subtree(index, true, is_placed, all);
    }
    return all;
  }
  const Property scene = document_["scene"] ? document_["scene"].in(scenes) : scenes.item(0);
  for (const Property& root : scene["nodes"].items())
    add_subtree(root.index_in(nodes_), true, is_placed, all);
  return all;
}

std::vector<Transform> Nodes::placements(const SceneNode& scene_node) const {
  const Property attributes = scene_node.node.extension("EXT_mesh_gpu_instancing")["attributes"];
  std::vector<Transform> all{Transform{}};
  bool is_counted = false;
  const auto apply = [&](std::string_view name, std::size_t width, auto transform_of) {
    if (!attributes[name]) return;
    const Accessor accessor(document_, attributes[name], width, width);
    if (is_counted && accessor.count() != all.size()) throw attributes.error("differ in length");
    if (!is_counted) document_.charge_memory(accessor.count() * sizeof(Transform));
    is_counted = true;
    const Table table = accessor.table();
    all.resize(table.size());
    for (std::size_t i = 0; i < all.size(); ++i) all[i] = all[i].then(transform_of(table[i]));
  };
  apply("SCALE", 3, [](auto v) { return scaling({v[0], v[1], v[2]}); });
  apply("ROTATION", 4, [](auto q) { return from_quaternion(q); });
  apply("TRANSLATION", 3, [](auto v) { return translation({v[0], v[1], v[2]}); });
  for (Transform& placement : all) placement = placement.then(scene_node.transform);
  return all;
}

std::vector<Transform> Nodes::joints_of(const Property& skin) const {
  std::vector<Transform> joints;
  for (const Property& joint : skin["joints"].items())
    joints.push_back(world_transform(joint.index_in(nodes_)));
  const Property reference = skin["inverseBindMatrices"];
  if (!reference) return joints;
  const Table matrices = Accessor(document_, reference, 16, 16).table();
  if (matrices.size() < joints.size()) throw reference.error("are fewer than the joints");
  for (std::size_t i = 0; i < joints.size(); ++i)
    joints[i] = from_matrix(matrices[i]).then(joints[i]);
  return joints;
}

}  // namespace veneer::gltf
