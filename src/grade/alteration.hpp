#pragma once

#include "integrator/scene.hpp"
#include "scene/edits.hpp"

namespace veneer {

/// How many times as far as it should a picture sees, across and upward.
struct Zoom {
  double x = 1;
  double y = 1;

  bool operator==(const Zoom&) const = default;
};

/// A change to the way that a scene is rendered.
struct Alteration {
  Edit edit{};                           ///< needs the scene to be read again
  std::function<void(Scene&)> adjust{};  ///< changes a copy of it
  Zoom zoom{};
};

using Alterations = std::vector<Alteration>;

/// For two that only adjust the scene.
Alteration both(const Alteration& first, const Alteration& second);

/// Changes the values of everything of one type, such as "image".
Alteration editing(std::string_view type, std::function<void(Params&)> change);

/// Changes the materials' response at every hit.
Alteration changing_surfaces(std::function<void(const World&, Surface&)> change);
Alteration changing_lobes(std::function<void(PhongLobe&)> change);

enum class WhichLights { all, environments, others };

/// Changes every sample of some lights.
Alteration changing_lights(std::function<void(const Receiver&, LightSample&)> change,
                           WhichLights which = WhichLights::all);
Alteration with_lights_times(float factor);
/// Each soft light and ambient occlusion get one ray, which shows the extremes of their noise.
Alteration with_single_rays();

struct Miscounting {
  bool truncates = false;             ///< as a cast to `int` does
  bool misses_negative_odds = false;  ///< as `sum % 2 == 1` does
};
Alteration with_miscounted_checkers(const Miscounting& how);

/// Normals that keep the scale of a transform.
struct RawNormals {
  bool of_radius;  ///< a sphere's is also as long as its radius
  bool bends_mirror_rays = false;
  bool burns_highlights = false;  ///< as R·V does where it passes 1, which veneer's cannot
};
Alteration with_raw_normals(const RawNormals& how);

}  // namespace veneer
