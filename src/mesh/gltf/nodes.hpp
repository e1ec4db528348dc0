#pragma once

#include "math/affine.hpp"
#include "mesh/gltf/document.hpp"

namespace veneer::gltf {

/// The tree of nodes, in the pose that the file gives them when nothing is animated.
class Nodes {
 public:
  explicit Nodes(Document& document);

  struct SceneNode {
    Property node;
    Transform transform;
    bool is_visible;
  };
  /// Those of the file's chosen scene, with each parent before its children.
  std::vector<SceneNode> of_scene() const;

  /// Where a node's mesh stands: once, or once for each of its GPU instances.
  std::vector<Transform> placements(const SceneNode& scene_node) const;
  /// How each joint of a skin moves the vertices that are bound to it.
  std::vector<Transform> joints_of(const Property& skin) const;

 private:
  Transform world_transform(std::size_t node) const;
  void add_subtree(std::size_t index, bool is_visible, std::vector<bool>& is_placed,
                   std::vector<SceneNode>& all) const;

  Document& document_;
  Property nodes_;
  std::vector<Transform> local_transforms_;
  std::vector<std::optional<std::size_t>> parents_;
};

}  // namespace veneer::gltf
