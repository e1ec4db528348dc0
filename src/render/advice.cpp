#include "render/advice.hpp"
#include "integrator/integrator.hpp"

namespace veneer {

std::vector<std::string> advice_on(const Scene& scene, const Tally& tally) {
  if (scene.world->empty()) {
    if (!scene.background.is(0) || !scene.lights.environments.empty()) return {};
    return {R"(nothing is in view, because the scene has no objects; add some to "objects")"};
  }
  if (tally.camera_hits == 0) {
    return {R"(nothing is in view; point the camera's "look_at" at an object, or remove "camera" )"
            R"(to frame the whole scene)"};
  }
  const bool has_lights = !scene.lights.sampled.empty();
  const bool is_global = scene.settings.integrator->is_global;
  const bool is_lit_by_glow = is_global && tally.glow_seen;
  // A room is a solid with the camera inside too, but it has things in it, and light; a dome glows.
  if ((tally.hits_from_inside == tally.camera_hits && !tally.glow_seen) ||
      (tally.hits_from_inside > 0 && !tally.light_arrived && has_lights && !is_lit_by_glow)) {
    return {fmt::format(
        R"(the camera is inside {}, which is opaque; move the camera's "position" outside it)",
        scene.describe(tally.enclosing_object))};
  }
  if (is_lit_by_glow) return {};
  if (!has_lights && is_global) {
    return {
        R"(no light reaches anything, because "lights" is empty and "path" ignores "ambient"; add a light such as {"type": "sky"}, a "background", or an object with "emission")"};
  }
  if (!has_lights) {
    if (largest(scene.ambient) > 0 || tally.glow_seen) return {};
    return {R"(no light reaches anything, because "lights" is empty; add a light or some )"
            R"("ambient", or remove "lights" to get a light at the camera)"};
  }
  if (tally.light_arrived) return {};
  return {R"(no light reaches anything in view; check that the lights are not black, inside an )"
          R"(object or behind the surfaces, and that a "direction" is the way the light travels)"};
}

std::vector<std::string> faults_in(const Tally& tally) {
  if (tally.nan_samples == 0) return {};
  return {
      fmt::format("{} sample{} a colour that is not a number, and counted as black; look for "
                  "colours or intensities so large that their product overflows",
                  tally.nan_samples, tally.nan_samples == 1 ? " had" : "s had")};
}

}  // namespace veneer
