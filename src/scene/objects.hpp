#pragma once

#include "integrator/scene.hpp"
#include "scene/cameras_and_lights.hpp"
#include "scene/glass_checks.hpp"
#include "scene/reader.hpp"

namespace veneer {

/// A scene's objects. Groups are written out, unless a large scene places one many times.
struct ObjectList {
  std::vector<Object> objects;
  std::vector<ObjectSource> sources;
  Material::Traits traits;  ///< of all their materials together
  Bounds bounds;            ///< of those that have any
  CamerasAndLights from_meshes;
  std::vector<FlatGlass> flat_glass;
};

/// Leaves out the objects that have errors. Adds the files that meshes name to `files`.
ObjectList read_objects(const Node& root, Reader& reader, std::set<std::filesystem::path>& files);

}  // namespace veneer
