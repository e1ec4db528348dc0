#pragma once

#include "mesh/gltf/nodes.hpp"

namespace veneer::gltf {

/// Adds to the import any camera and any KHR_lights_punctual light that a node holds.
void add_camera_and_light(const Nodes::SceneNode& scene_node, Document& document);

}  // namespace veneer::gltf
