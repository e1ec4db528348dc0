// The cameras and lights of glTF files.

#include <numbers>

#include "material/stage.hpp"
#include "support/gltf.hpp"

namespace veneer::test {
namespace {

constexpr double lux_of_white = std::numbers::pi;

/// A white square in z = 0, with a light and two cameras 2 units in front of it.
struct Studio {
  GltfWriter gltf;
  std::string light = R"("type": "point")";
  std::string generator = "a test";

  Shot shot(const std::string& keys) {
    const auto file = gltf.write(filled(R"("meshes": [{"primitives": [{$}]}],
        "nodes": [{"mesh": 0}, {"translation": [0, 0, 2], "children": [2, 3, 4]},
                  {"extensions": {"KHR_lights_punctual": {"light": 0}}},
                  {"camera": 0, "rotation": [0, 0, 0.70710678, 0.70710678]}, {"camera": 1}],
        "cameras": [{"type": "perspective", "perspective": {"yfov": 0.92729522, "znear": 0.1}},
                    {"type": "orthographic", "orthographic": {"xmag": 9, "ymag": 0.5}}],
        "extensions": {"KHR_lights_punctual": {"lights": [{$}]}})",
                                        gltf.square(), light),
                                 generator);
    return {.objects = filled(R"({"type": "mesh", "filename": $, "material": 1, $},)", file, keys)};
  }

  double level_at(double x, const std::string& keys = {}) {
    Shot lit = shot(R"("use_lights": true, )" + keys);
    lit.camera = looking({x, 0, 5}, {x, 0, 0});
    return lit.color().x;
  }
};

TEST_CASE("a glTF light's candelas and lux become what a white surface shows") {
  CHECK(Studio{.light = R"("type": "point", "intensity": 8)"}.level_at(0) ==
        Approx(8 / 4.0 / lux_of_white));
  CHECK(Studio{.light = R"("type": "point", "intensity": 8, "range": 4)"}.level_at(0) ==
        Approx(2 * (1 - 1 / 16.0) / lux_of_white));
  CHECK(Studio{.light = R"("type": "directional", "color": [0.5, 1, 1])"}.level_at(
            0, R"("light_intensity": 3)") == Approx(1.5 / lux_of_white));
  // Blender exports a sun of strength 1, which Cycles shows as 1/π, as 683 lux.
  CHECK(Studio{.light = R"("type": "directional", "intensity": 683)", .generator = by_blender}
            .level_at(0) == Approx(1 / lux_of_white));
}

TEST_CASE("a glTF spot light is full inside its inner cone and dark outside its outer one") {
  Studio studio{.light =
                    R"("type": "spot", "spot": {"innerConeAngle": 0.2, "outerConeAngle": 0.3})"};
  CHECK(studio.level_at(2 * std::tan(0.19)) ==
        Approx(std::pow(std::cos(0.19), 3) / 4 / lux_of_white).epsilon(1e-4));
  CHECK(studio.level_at(2 * std::tan(0.31)) == 0);
}

TEST_CASE("a model keeps its brightness when the scene scales it") {
  CHECK(Studio().level_at(0, R"("transform": [{"scale": 2}])") == Approx(1 / 4.0 / lux_of_white));
}

TEST_CASE("a glTF camera gives the view, and the scene's own keys take the place of its") {
  Studio studio;
  const auto top_left = [&](const std::string& keys, const std::string& camera = {}) {
    Shot shot = studio.shot(keys);
    shot.camera = camera;
    shot.width = shot.height = 2;
    const Vec3d uv = rgb(shot.aov(Aov::uv));
    return Vec3d{2 * uv.x - 1, 2 * uv.y - 1, 0};
  };
  // The first sees 1 unit each way, and has been rolled a quarter turn to its left.
  CHECK(gap(top_left(R"("use_camera": true)"), {-0.5, -0.5, 0}) < 1e-4);
  CHECK(
      gap(top_left(R"("use_camera": true, "transform": [{"scale": 3}, {"translate": [7, 0, 0]}])"),
          {-0.5, -0.5, 0}) < 1e-4);
  CHECK(gap(top_left(R"("use_camera": true)", R"("up": [0, 1, 0], "position": [0, 0, 1])"),
            {-0.25, 0.25, 0}) < 1e-4);
  CHECK(gap(top_left(R"("camera_number": 2)"), {-0.25, 0.25, 0}) < 1e-4);
  CHECK_THROWS_WITH(top_left(R"("camera_number": 3)"),
                    has_text("there is no camera 3, since this file has 2"));
}

TEST_CASE("a file's unused camera and lights get a warning, unless the scene has decided") {
  Studio studio;
  const auto warnings = [&](const std::string& keys) {
    Shot shot = studio.shot(keys);
    shot.camera = "";
    shot.ambient = "1";
    return warnings_of(shot);
  };
  CHECK_THAT(warnings(""), has_text(R"(set "use_lights")") && has_text(R"(set "use_camera")"));
  CHECK(warnings(R"("use_lights": false, "use_camera": false)").empty());
}

}  // namespace
}  // namespace veneer::test
