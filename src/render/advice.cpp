#include "render/advice.hpp"
#include "integrator/scene.hpp"

namespace veneer {

std::vector<std::string> advice_on(const Scene& scene, const Tally& tally) {
  if (scene.world->empty()) {
    if (!scene.background.is(0)) return {};
    return {R"(nothing is in view, because the scene has no objects; add some to "objects")"};
  }
  if (tally.camera_hits == 0) {
    return {R"(nothing is in view; point the camera's "look_at" at an object, or remove "camera" )"
            R"(to frame the whole scene)"};
  }
  // A room is a solid with the camera inside too, but it has things in it, and light; a dome glows.
  if ((tally.hits_from_inside == tally.camera_hits && !tally.glow_seen) ||
      (tally.hits_from_inside > 0 && !tally.light_arrived && !scene.lights.empty())) {
    return {fmt::format(
        R"(the camera is inside {}, which is opaque; move the camera's "position" outside it)",
        scene.describe(tally.enclosing_object))};
  }
  if (scene.lights.empty()) {
    if (largest(scene.ambient) > 0 || tally.glow_seen) return {};
    return {R"(no light reaches anything, because "lights" is empty; add a light or some )"
            R"("ambient", or remove "lights" to get a light at the camera)"};
  }
  if (tally.light_arrived) return {};
  return {R"(no light reaches anything in view; check that the lights are not black, inside an )"
          R"(object or behind the surfaces, and that a "direction" is the way the light travels)"};
}

}  // namespace veneer
