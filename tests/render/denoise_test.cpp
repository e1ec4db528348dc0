#include "render/noisy_room.hpp"
#include "support/catch.hpp"

namespace veneer {
namespace {

TEST_CASE("8 denoised samples of a textured room have less error than 64 plain ones") {
  const Image right = light_in(textured_room(R"("spp": 1024, "seed": 5)"));
  CHECK(relative_error(light_in(textured_room(R"("spp": 8, "denoise": true)")), right) <
        relative_error(light_in(textured_room(R"("spp": 64)")), right));
}

TEST_CASE("denoising leaves alone a picture that has no noise") {
  const auto ball = [](const std::string& denoise) {
    return light_in(
        load_scene_text(R"({"render": {"resolution": [64, 48], "spp": 256, "denoise": )" + denoise +
                        R"(}, "objects": [{"type": "sphere"}]})")
            .scene);
  };
  CHECK(relative_error(ball("true"), ball("false")) < 1e-5);
}

TEST_CASE("denoising does not change an AOV") {
  const auto albedo = [](const std::string& denoise) {
    const std::string scene =
        R"({"render": {"resolution": [32, 24], "spp": 1, "denoise": )" + denoise + R"json(},
      "objects": [{"type": "sphere", "material": {"type": "formula", "expression": "fract(90*u)"}}]})json";
    return render_picture(load_scene_text(scene).scene, {.depth = Depth::real, .aov = Aov::albedo})
        .image;
  };
  CHECK(relative_error(albedo("true"), albedo("false")) == 0);
}

TEST_CASE("a denoised crop has the bits of the whole picture") {
  CHECK(pixels_changed_by_cropping(textured_room(R"("spp": 2, "denoise": true)")) == 0);
}

TEST_CASE("denoising keeps a texture exactly sharp, and the background as it is") {
  // Each square is one pixel. Under an even sky a flat floor shows its colour times the sky's.
  const Image image = light_in(load_scene_text(R"({
    "render": {"integrator": "path", "resolution": [48, 32], "spp": 16, "denoise": true}, "background": 0.5, "lights": [],
    "camera": {"type": "orthographic", "position": [0, 0, 5], "look_at": [0, 0, 0], "height": 32},
    "objects": [{"type": "quad", "origin": [-16, -16, 0], "u": [32, 0, 0], "v": [0, 32, 0],
                 "material": {"type": "checker", "scale": 32, "even": 0.8, "odd": 0.1}}]})")
                                   .scene);
  for (int x = 8; x < 40; ++x)
    CHECK(std::abs(image.pixel(x, 15)[0] / (x % 2 == 0 ? 0.4f : 0.05f) - 1) < 0.03f);
  CHECK(std::abs(image.pixel(7, 15)[0] - 0.5f) < 1e-5f);
}

}  // namespace
}  // namespace veneer
