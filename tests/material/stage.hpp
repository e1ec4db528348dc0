#pragma once

#include "light/stage.hpp"
#include "render/advice.hpp"

namespace veneer::test {

inline const std::string clear_glass = R"({"type": "glass"})";
inline const std::string white_environment = R"({"type": "environment"})";
inline const std::string light_along_view = R"({"type": "directional", "direction": [0, 0, -1]})";

inline auto any_integrator() { return Catch::Generators::values<std::string>({"whitted", "path"}); }

/// The same shot under an integrator, with more keys for `render`.
inline Shot under(const std::string& integrator, Shot shot, const std::string& more = {}) {
  shot.render = filled(R"("integrator": "$", $)", integrator, more);
  return shot;
}

/// `shape` is its type and keys.
inline std::string made_of(const std::string& material, const std::string& shape) {
  return filled(R"({"type": $, "material": $},)", shape, material);
}

/// A wide box between two values of z.
inline std::string slab(double back, double front) {
  return filled(R"("box", "min": [-50, -50, $], "max": [50, 50, $])", back, front);
}

/// A plane that faces the camera.
inline std::string wall_at(double z) {
  return filled(R"("plane", "point": [0, 0, $], "normal": [0, 0, 1])", z);
}

/// All that `render` would warn of, a line for each.
inline std::string warnings_of(const Shot& shot) {
  const LoadedScene loaded = load_scene_text(shot.text(), project_file("scenes"));
  std::string all;
  for (const std::string& warning : loaded.warnings) all += warning + "\n";
  for (const std::string& advice : advice_on(loaded.scene, render_picture(loaded.scene, {}).tally))
    all += advice + "\n";
  return all;
}

}  // namespace veneer::test
