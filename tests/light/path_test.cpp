#include <tbb/task_arena.h>

#include "image/image_file.hpp"
#include "light/stage.hpp"
#include "support/data.hpp"

namespace veneer::test {
namespace {

TEST_CASE("inside a glowing solid of colour 0.5, each bounce adds half the one before") {
  const std::string solid = GENERATE(
      R"("sphere", "radius": 9)", R"("box", "min": [-7, -8, -9], "max": [9, 8, 7])",
      R"("cylinder", "base": [0, -5, 0], "top": [0, 5, 0], "radius": 9)",
      R"("mesh", "filename": "meshes/ball.obj", "smooth": false, "transform": [{"scale": 9}])");
  const Shot shot{
      .objects = filled(
          R"({"type": $, "material": {"type": "lambertian", "color": 0.5, "emission": 1}})", solid),
      .width = 4,
      .spp = 1024};
  for (const int depth : {0, 1, 2, 32}) {
    CAPTURE(solid, depth);
    CHECK(level_of(path_traced(shot, filled(R"("max_depth": $)", depth))) ==
          Approx(2 - std::pow(0.5, depth + 1)).epsilon(0.005));
  }
}

TEST_CASE("the ray past max_depth finds light through holes and sheets, and on top of a wall") {
  // A glowing plane has no light samples, so only that ray can find it.
  const auto floor_level = [](const std::string& cover, double height) {
    const std::string ceiling = R"("plane", "point": [0, 2, 0], "normal": [0, -1, 0])";
    const std::string covering =
        filled(R"({"type": "plane", "point": [0, $, 0], "material": $},)", height, cover);
    return level_of(path_traced(floor_under(covering + lamp(ceiling)), R"("max_depth": 0)"));
  };
  CHECK(floor_level(R"({"type": "lambertian", "color": 0, "opacity": 0.25})", 1) ==
        Approx(0.5 * 0.75).epsilon(0.01));
  CHECK(floor_level(R"({"type": "glass", "thin": true, "ior": 1})", 1) ==
        Approx(0.5).epsilon(0.01));
  CHECK(floor_level("0", 2) == Approx(0.5).epsilon(0.01));
  CHECK(floor_level("1", 1) == 0);
}

TEST_CASE("a white material vanishes in a white environment") {
  const std::string material = GENERATE(
      "1", R"({"type": "lambertian", "color": 1, "opacity": 0.4})",
      R"({"type": "lambertian", "color": 1, "bump": {"type": "stucco"}, "bump_height": 0.03})",
      R"({"type": "phong", "color": 0.3, "ks": 0, "reflect": 0.7})",
      R"({"type": "phong", "color": 0, "ks": 0, "transmit": 1, "fresnel": true})",
      R"({"type": "checker", "even": 1, "odd": {"type": "phong", "color": 0, "ks": 0, "reflect": 1}})");
  Shot shot{.objects = filled(R"({"type": "group", "material": $, "objects": [{"type": "sphere"},
                {"type": "mesh", "filename": "meshes/rabbit.obj", "transform": [{"translate": [0.3, -0.5, 1.5]}]}]})",
                              material),
            .camera = looking({0, 0, 5}, {0, 0, 0}, 1.5),
            .width = 16,
            .spp = 64,
            .filter = true};
  shot.lights = GENERATE("", R"({"type": "environment"})");
  shot.background = shot.lights.empty() ? "1" : "0";
  CAPTURE(material, shot.lights);
  CHECK(level_of(path_traced(shot, R"("max_depth": 128)")) == Approx(1).epsilon(0.01));
}

TEST_CASE("a highlight returns the light that its formula integrates to") {
  // Seen along N, ∫ cosⁿ θ/π dω is 2/(n + 1) for Phong. Blinn's has θ/2 in place of θ.
  const double n = GENERATE(0, 3, 50);
  const std::string strategy = GENERATE("mis", "bsdf");
  const auto level = [&](const char* highlight) {
    return level_of(
        path_traced({.objects = filled(R"({"type": "plane", "normal": [0, 0, 1], "material":
                                     {"type": "phong", "color": 0, "ks": 1, "exponent": $, "highlight": "$"}})",
                                       n, highlight),
                     .background = "1",
                     .width = 4,
                     .spp = 4096},
                    filled(R"("strategy": "$")", strategy)));
  };
  CHECK(level("phong") == Approx(2 / (n + 1)).epsilon(0.005));
  CHECK(level("blinn") == Approx(8 / (n + 2) * (1 - std::pow(0.5, n / 2 + 1))).epsilon(0.005));
}

TEST_CASE("a clear slab seen head-on passes (1 − F)/(1 + F)") {
  const Shot shot{
      .objects = R"({"type": "box", "min": [-9, -9, 0], "max": [9, 9, 1], "material":
                                 {"type": "phong", "color": 0, "ks": 0, "transmit": 1, "fresnel": true}},)" +
                 lamp(R"("quad", "origin": [-1, -1, -1], "u": [2, 0, 0], "v": [0, 2, 0])"),
      .width = 4,
      .spp = 1024};
  CHECK(level_of(path_traced(shot)) == Approx(0.96 / 1.04).epsilon(0.002));
}

const Shot still_life{
    .objects = R"(
      {"type": "plane", "material": {"type": "checker", "scale": 1, "odd": {"type": "marble"},
       "even": {"type": "phong", "reflect": 0.2, "bump": {"type": "dents"}}}},
      {"type": "sphere", "center": [-1.2, 1, 0], "material": {"type": "phong", "color": 0.1, "transmit": 0.8, "fresnel": true}},
      {"type": "box", "material": {"type": "lambertian", "opacity": {"type": "dots"}}},
      {"type": "mesh", "filename": "meshes/rabbit.obj", "material": {"type": "wood"}})",
    .lights = R"({"type": "point", "position": [3, 4, 5], "falloff": [1, 0.1, 0.01]},
                 {"type": "spot", "position": [-3, 4, 5], "look_at": [0, 0, 0]},
                 {"type": "directional", "direction": [0, -1, -1], "color": 0.2})",
    .camera = R"("position": [0, 2, 5], "look_at": [0, 1, 0])",
    .width = 83,
    .height = 51,
    .spp = 4,
    .filter = true};

TEST_CASE("with plain lights, path at max_depth 0 gives whitted's picture") {
  Shot shot = still_life;
  for (int i = 0; i < 9; ++i)
    shot.lights += filled(R"(, {"type": "point", "position": [$, 5, 2], "color": 0.02})", i);
  shot.render = R"("max_depth": 0)";
  CHECK(pixels_off(path_traced(shot, shot.render).picture(), shot.picture(), 1e-3) == 0);

  const Shot soft =
      floor_under(R"({"type": "sphere", "center": [0.5, 1, 0], "radius": 0.4})",
                  R"({"type": "area", "origin": [-1, 3, -1], "u": [2, 0, 0], "v": [0, 0, 2]})");
  CHECK(level_of(path_traced(soft, shot.render)) == Approx(level_of(soft)).epsilon(0.003));
}

TEST_CASE("path ignores ambient light, and has its own defaults") {
  Shot shot = floor_under("");
  shot.ambient = "1";
  CHECK(level_of(path_traced(shot, R"("ambient_occlusion": 4)")) == 0);

  const RenderSettings usual =
      load_scene_text(R"({"render": {"integrator": "path"}})").scene.settings;
  CHECK((usual.spp == 64 && usual.max_depth == 32));
  const RenderSettings given =
      load_scene_text(R"({"render": {"integrator": "path", "spp": 4, "max_depth": 5}})")
          .scene.settings;
  CHECK((given.spp == 4 && given.max_depth == 5));
}

TEST_CASE("path gives the same bits for any thread count and any crop") {
  Shot shot = path_traced(still_life);
  shot.objects +=
      "," + lamp(R"("sphere", "center": [2, 1, 0], "radius": 0.5)", R"({"type": "checker"})") +
      "," + lamp(R"("disc", "center": [0, 3, 0])");
  shot.lights += R"(, {"type": "sky"})";
  shot.spp = 9;
  const auto with_threads = [&](int threads) {
    return tbb::task_arena(threads).execute([&] { return shot.picture(); });
  };
  const Image whole = with_threads(1);
  CHECK(pixels_off(with_threads(2), whole, 0) == 0);
  for (const Region& crop : {Region{37, 22, 1, 1}, Region{5, 19, 70, 30}}) {
    CHECK(pixels_off(
              shot.picture({.depth = Depth::real, .crop = crop}),
              [&](int x, int y) { return rgb(whole, x + crop.x, y + crop.y); }, 0) == 0);
  }
}

TEST_CASE("a filtered texture is as sharp in a mirror under path as under whitted") {
  const Shot shot{
      .objects = R"({"type": "plane", "point": [0, 0, -1], "normal": [0, 0, 1],
                                 "material": {"type": "phong", "color": 0, "ks": 0, "reflect": 1}},)" +
                 lamp(R"("plane", "point": [0, -1, 0])", R"({"type": "checker", "scale": 3})"),
      .camera = R"("position": [0, 0, 1], "look_at": [0, -0.2, -1], "vertical_fov": 10)",
      .width = 32,
      .spp = 4,
      .filter = true};
  CHECK(pixels_off(path_traced(shot).picture(), shot.picture(), 1e-3) == 0);
}

TEST_CASE("under path, alpha is the share that cut-outs cover") {
  const Shot shot{
      .objects =
          R"({"type": "plane", "normal": [0, 0, 1], "material": {"type": "lambertian", "color": 0.5, "opacity": 0.25}})",
      .background = "1",
      .spp = 1024};
  const Rgba pixel = path_traced(shot, R"("transparent": true)").picture().pixel(0, 0);
  CHECK(pixel[3] == Approx(0.25).margin(0.002));
  CHECK(pixel[0] == Approx(0.5).margin(0.005));
}

TEST_CASE("clamp limits bounced light, and leaves direct light alone") {
  const Shot shot{
      .objects =
          R"({"type": "sphere", "radius": 9, "material": {"type": "lambertian", "color": 0.5, "emission": 10}})",
      .width = 4,
      .spp = 64};
  CHECK(level_of(path_traced(shot, R"("clamp": 1)")) == Approx(10 + 5 + 1).epsilon(0.001));
}

TEST_CASE("the Cornell box matches its published picture in every block") {
  const auto folder =
      shared_data("cornell-reference", "agreement with another renderer's Cornell box");
  if (!folder) return;
  const Image ours =
      render_picture(load_scene(*folder / "scene.json").scene, {.depth = Depth::real}).image;
  const Image theirs = read_image(*folder / "reference.exr");
  for (int block = 0; block < 64; ++block) {
    const Region region{block % 8 * 32, block / 8 * 32, 32, 32};
    const Vec3d a = mean_of(ours, region);
    const Vec3d b = mean_of(theirs, region);
    CAPTURE(block, a, b);
    CHECK(gap({a.x / b.x, a.y / b.y, a.z / b.z}, grey(1)) < 0.025);
  }
}

}  // namespace
}  // namespace veneer::test
