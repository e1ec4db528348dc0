#include "render/advice.hpp"
#include "integrator/integrator.hpp"

namespace veneer {

namespace {

std::string camera_is_inside(const Scene& scene, const Tally& tally) {
  return fmt::format(
      R"(the camera is inside {}, which is opaque; move the camera's "position" outside it)",
      scene.describe(tally.enclosing_object));
}

constexpr std::string_view lights_miss =
    R"(no light reaches anything in view; check that the lights are not black, inside an )"
    R"(object or behind the surfaces, and that a "direction" is the way the light travels)";

std::vector<std::string> advice_on_direct_light(const Scene& scene, const Tally& tally) {
  const bool has_lights = !scene.lights.sampled.empty();
  // A room is a solid with the camera inside too, but it has things in it, and light; a dome glows.
  if ((tally.hits_from_inside == tally.camera_hits && !tally.glow_seen) ||
      (tally.hits_from_inside > 0 && !tally.light_arrived && has_lights)) {
    return {camera_is_inside(scene, tally)};
  }
  if (!has_lights) {
    if (largest(scene.ambient) > 0 || tally.glow_seen) return {};
    return {fmt::format(
        R"(no light reaches anything, because "lights" is empty; add a light or some )"
        R"("ambient", or remove "lights" to get a light at the camera{})",
        scene.traits.emits ? R"(. For "emission" to light the scene, use --integrator path)" : "")};
  }
  if (tally.light_arrived || (tally.glow_seen && !scene.lights.environments.empty())) return {};
  return {std::string(lights_miss)};
}

std::vector<std::string> advice_on_bounced_light(const Scene& scene, const Tally& tally) {
  if (tally.runaway_paths > tally.camera_hits / 100) {
    return {
        R"(light grows as it bounces, because a material returns more than it gets; lower its "color", "ks" or "reflect", or raise its "exponent")"};
  }
  if (tally.light_arrived || tally.glow_seen) return {};
  if (scene.traits.emits) {
    return {
        R"(no light reaches anything in view; check that the lamps are not shut in, and that any with "emission_side": "front" face the scene (a quad faces u×v))"};
  }
  if (scene.lights.sampled.empty()) {
    return {
        R"(no light reaches anything, because "lights" is empty and "path" ignores "ambient"; add a light such as {"type": "sky"}, a "background", or an object with "emission")"};
  }
  return {tally.hits_from_inside > 0 ? camera_is_inside(scene, tally) : std::string(lights_miss)};
}

std::vector<std::string> advice_on_depth(const Scene& scene, const Tally& tally) {
  constexpr double share_that_shows = 0.001;
  const int depth = scene.settings.max_depth;
  // Rays that go on for longer than this are trapped, and more bounces would not free them.
  const int most = RenderSettings::depth_for_glass;
  const double share =
      static_cast<double>(tally.pixels_cut_off) / scene.settings.width / scene.settings.height;
  if (share < share_that_shows || depth >= most) return {};
  return {fmt::format(
      R"(a "max_depth" of {} stops rays at glass or a mirror, which darkens {:.1f}% of the picture; each surface that a ray meets is a bounce, so set "max_depth" to {} or more in "render")",
      depth, 100 * share, std::clamp(4 * depth, 16, most))};
}

}  // namespace

std::vector<std::string> advice_on(const Scene& scene, const Tally& tally) {
  if (scene.world->empty()) {
    if (!scene.background.is(0) || !scene.lights.environments.empty()) return {};
    return {R"(nothing is in view, because the scene has no objects; add some to "objects")"};
  }
  if (tally.camera_hits == 0 && scene.has_camera_of_mesh) {
    return {
        R"(nothing is in view of the mesh file's camera; try another "camera_number", or set "use_camera" to false to frame the whole scene)"};
  }
  if (tally.camera_hits == 0 && scene.camera.is_framed()) {
    return {
        R"(nothing is in view, though the camera was placed to frame the objects; they may be tiny beside the space between them, seen edge-on, or see-through, so give "camera" a "position" and a "look_at")"};
  }
  if (tally.camera_hits == 0) {
    return {R"(nothing is in view; point the camera's "look_at" at an object, or remove "camera" )"
            R"(to frame the whole scene)"};
  }
  std::vector<std::string> advice = scene.settings.integrator->is_global
                                        ? advice_on_bounced_light(scene, tally)
                                        : advice_on_direct_light(scene, tally);
  std::ranges::move(advice_on_depth(scene, tally), std::back_inserter(advice));
  if (scene.settings.noise && scene.settings.spp == 1) {
    advice.emplace_back(
        R"("noise" has no effect, because "spp" allows a pixel only 1 sample; try --spp 256)");
  }
  if (advice.empty() && tally.is_all_black && scene.traits.is_physical) {
    return {
        R"(the picture is black; glass and polished metal show only what is round them, so add a "background", a light such as {"type": "sky"}, or other objects)"};
  }
  return advice;
}

std::vector<std::string> faults_in(const Tally& tally) {
  if (tally.nan_samples == 0) return {};
  return {
      fmt::format("{} sample{} a colour that is not a number, and counted as black; look for "
                  "colours or intensities so large that their product overflows",
                  tally.nan_samples, tally.nan_samples == 1 ? " had" : "s had")};
}

}  // namespace veneer
