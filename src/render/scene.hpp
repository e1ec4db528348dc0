#pragma once

#include "geometry/world.hpp"
#include "light/light.hpp"
#include "material/material.hpp"
#include "render/camera.hpp"
#include "render/settings.hpp"

namespace veneer {

/// Where the scene file gives an object, for messages.
struct ObjectSource {
  std::string_view type;
  std::string place;  ///< file:line
  int line;
};

struct Scene {
  RenderSettings settings;
  Camera camera;
  Vec3f ambient;
  Slot background;
  std::vector<std::shared_ptr<const Light>> lights;
  std::unique_ptr<const World> world;
  Material::Traits traits;            ///< what any of its materials needs
  std::vector<ObjectSource> sources;  ///< one for each object

  /// Such as "the sphere at room.json:12".
  std::string describe(int object) const {
    return fmt::format("the {} at {}", sources[object].type, sources[object].place);
  }
};

}  // namespace veneer
