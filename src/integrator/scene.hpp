#pragma once

#include "camera/camera.hpp"
#include "geometry/world.hpp"
#include "integrator/settings.hpp"
#include "integrator/solids.hpp"
#include "integrator/tampering.hpp"
#include "light/light_set.hpp"
#include "material/material.hpp"

namespace veneer {

/// Where the scene file gives an object, for messages.
struct ObjectSource {
  std::string_view type;
  std::shared_ptr<const std::string> file;
  int line;
  std::optional<int> copy{};                        ///< of a repeat
  std::shared_ptr<const ObjectSource> placed_by{};  ///< the nearest instance or repeat round it

  /// Such as "the sphere at room.json:12, in copy 3 of the repeat at room.json:11".
  std::string in_words() const {
    return fmt::format("{}the {} at {}:{}{}", copy ? fmt::format("copy {} of ", *copy) : "", type,
                       *file, line, placed_by ? ", in " + placed_by->in_words() : "");
  }
};

/// A copy shares the objects and lights of its original, which must outlive it.
struct Scene {
  RenderSettings settings;
  Camera camera;
  Vec3f ambient;
  Slot background;
  LightSet lights;
  std::shared_ptr<const World> world;
  Material::Traits traits;            ///< what any of its materials needs
  std::vector<ObjectSource> sources;  ///< one for each object
  bool has_camera_of_mesh = false;
  Solids solids{};
  ContactZones contact_zones{};  ///< of its glass
  std::vector<Tampering> tamperings{};

  bool has_textures() const {
    return traits.textured || background.texture || !lights.environments.empty();
  }

  /// Whether `path` can find any light by sampling the BSDF.
  bool has_light_that_rays_hit() const { return traits.emits || !lights.environments.empty(); }

  /// Lane 0 of some points in world space, as the scene file would give it.
  Vec3d in_scene_space(const Vec3& points) const {
    return in_lane(points, 0).as<double>() + camera.origin();
  }

  std::string describe(int object) const { return sources[object].in_words(); }
};

}  // namespace veneer
