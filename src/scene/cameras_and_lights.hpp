#pragma once

#include "geometry/mesh.hpp"
#include "light/light.hpp"
#include "scene/reader.hpp"

namespace veneer {

/// The cameras and lights that mesh files bring to a scene.
class CamerasAndLights {
 public:
  static bool asks_for_camera(const Params& keys, const Node& object) {
    return keys.find<bool>("use_camera").value_or(object.find("camera_number") != nullptr);
  }
  static bool asks_for_lights(const Params& keys) {
    return keys.find<bool>("use_lights").value_or(false);
  }

  /// Takes what the keys of a `mesh` object ask for, moved by its transform.
  void add(const Mesh& mesh, const Transform& transform, const Params& keys, const Node& object,
           Diagnostics& diagnostics);

  /// Sets those keys of `camera` that its `block` leaves out. It looks into `bounds`.
  void complete_camera(Params& camera, const Node& block, const Bounds& bounds,
                       Diagnostics& diagnostics) const;

  bool has_camera() const { return camera_.has_value(); }
  std::vector<LightPtr> lights(Reader& reader) const;

 private:
  std::optional<MeshCamera> camera_;
  std::optional<Span> unused_camera_;
  std::vector<MeshLight> lights_;
  std::set<const Mesh*> warned_of_lights_;
};

}  // namespace veneer
