#include <tbb/task_arena.h>

#include "support/catch.hpp"
#include "support/shots.hpp"

namespace veneer::test {
namespace {

/// A plane that shows the position of each of its points.
std::string chart(const Vec3d& normal) {
  return filled(R"({"type": "plane", "point": [0, 0, 0], "normal": $, "material": $})", normal,
                glowing(R"({"type": "coordinates", "mapping": {"type": "planar"}})"));
}

/// A glowing sheet that covers x > edge in the plane z = 0.
std::string half_sheet(double edge, const std::string& color = "1") {
  return filled(R"({"type": "quad", "origin": [$, -50, 0], "u": [50, 0, 0], "v": [0, 100, 0],
                    "material": $})",
                edge, glowing(color));
}

}  // namespace

TEST_CASE("each camera sends its rays through the pixels' centres") {
  const std::string front = R"("position": [0, 0, 2], "look_at": [0, 0, 0], )";
  const std::string square = R"("look_at": [0, 0, 0], "vertical_fov": 90, )";
  // The steps on the plane from one pixel to the next, rightward and upward.
  const auto [camera, right, up] = GENERATE_COPY(table<std::string, Vec3d, Vec3d>({
      {front + R"("vertical_fov": 90)", {1, 0, 0}, {0, 1, 0}},
      {front + R"("horizontal_fov": 90)", {0.5, 0, 0}, {0, 0.5, 0}},
      {front + R"("type": "orthographic", "height": 12)", {3, 0, 0}, {0, 3, 0}},
      {front + R"("vertical_fov": 90, "up": [2, 0, 5])", {0, -1, 0}, {1, 0, 0}},
      {square + R"("position": [0, 0, -2])", {-1, 0, 0}, {0, 1, 0}},
      {square + R"("position": [0, 2, 0])", {1, 0, 0}, {0, 0, -1}},
      {square + R"("position": [0, -2, 0])", {1, 0, 0}, {0, 0, 1}},
  }));
  CAPTURE(camera);
  const Shot shot{.objects = chart(cross(right, up)), .camera = camera, .width = 8, .height = 4};
  const auto expected = [across = right, upward = up](int x, int y) {
    return across * (x - 3.5) + upward * (1.5 - y);
  };
  CHECK(pixels_off(shot.picture(), expected, 1e-5) == 0);
}

TEST_CASE("an up that is parallel to the view is an error") {
  const Shot shot{.camera = R"("position": [0, 2, 0], "look_at": [0, 0, 0], "up": [0, 1, 0])"};
  CHECK_THROWS_WITH(shot.picture(), has_text("parallel"));
}

TEST_CASE("with no camera the whole scene is in view, and is not small") {
  const auto [width, height] = GENERATE(table<int, int>({{48, 24}, {24, 48}}));
  const Shot shot{.objects = filled(R"({"type": "sphere", "center": [1, -2, 3], "radius": 0.5,
                                        "transform": [{"scale": $}], "material": $})",
                                    GENERATE(1e-3, 1e6), glowing("1")),
                  .camera = GENERATE("", R"("type": "orthographic")"),
                  .width = width,
                  .height = height};
  const Image picture = shot.picture();
  CHECK(pixels_off(picture, grey(0), 0) > 100);
  const auto black_rim = [&](int x, int y) {
    const bool on_rim = x % (shot.width - 1) == 0 || y % (shot.height - 1) == 0;
    return on_rim ? grey(0) : rgb(picture, x, y);
  };
  CHECK(pixels_off(picture, black_rim, 0) == 0);
}

TEST_CASE("a lens blurs an edge into a segment of its circle of confusion") {
  Shot shot{.objects = half_sheet(0.25),
            .camera = R"("position": [0, 0, 4], "look_at": [0, 0, 0], "vertical_fov": 0.01,
                         "lens_radius": 0.5)",
            .spp = 16384};
  CHECK(shot.color().x == 0);
  shot.camera += R"(, "focus_distance": 2)";  // a circle of radius 0.5, cut at half its radius
  CHECK(shot.color().x == Approx(1 / 3.0 - std::sqrt(3) / (4 * half_turn)).margin(0.005));
}

TEST_CASE("samples are stratified over the pixel") {
  Shot shot{.objects = half_sheet(0.25), .camera = looking({0, 0, 5}, {0, 0, 0}, 1), .spp = 16};
  for (int seed = 0; seed < 4; ++seed) {
    shot.render = filled(R"("seed": $)", seed);
    CHECK(shot.color().x == 0.25);
  }

  // Any count covers the pixel evenly, so the mean position is its centre.
  shot = {.objects = chart({0, 0, 1}), .camera = shot.camera, .width = 24};
  for (const int spp : {2, 3, 5, 7, 12}) {
    shot.spp = spp;
    const Image picture = shot.picture();
    Vec3d sum = grey(0);
    for (int i = 0; i < 24 * 24; ++i) sum += rgb(picture, i % 24, i / 24);
    CHECK(length(sum / 24.0) < 0.02);
  }
}

TEST_CASE("exposure and encoding apply to what is stored") {
  Shot shot{.background = "[0.125, 2, 0.0005]", .render = R"("exposure": 2)"};
  CHECK(gap(shot.color(), {0.5, 8, 0.002}) < 1e-6);
  CHECK(gap(rgb(shot.picture({})) * 255.0, {188, 255, 7}) < 0.01);
  shot.render = R"("exposure": 1, "encoding": "linear")";
  CHECK(gap(rgb(shot.picture({})) * 255.0, {64, 255, 0}) < 0.01);
}

TEST_CASE("a transparent picture has coverage as alpha, and no trace of the background") {
  const Shot shot{.objects = half_sheet(0.25, "0.5"),
                  .camera = looking({0, 0, 5}, {0, 0, 0}, 1),
                  .background = "[1, 0, 0]",
                  .spp = 16,
                  .render = R"("transparent": true)"};
  CHECK(shot.picture().pixel(0, 0) == Rgba{0.5f, 0.5f, 0.5f, 0.25f});
}

TEST_CASE("each AOV holds its value at the first solid hit") {
  const Shot shot{.objects = R"(
      {"type": "plane", "point": [0, 0, 3], "normal": [0, 0, 1],
       "material": {"type": "lambertian", "opacity": 0}},
      {"type": "sphere", "center": [-1.2, 0, 0], "radius": 2, "material": [0.1, 0.2, 0.3]})"};
  CHECK(gap(rgb(shot.aov(Aov::albedo)), {0.1, 0.2, 0.3}) < 1e-6);
  CHECK(gap(rgb(shot.aov(Aov::normal)), {0.6, 0, 0.8}) < 1e-6);
  CHECK(gap(rgb(shot.aov(Aov::depth)), grey(5 - 1.6)) < 1e-4);
  CHECK(gap(rgb(shot.aov(Aov::uv)), {0.5 + std::asin(0.6) / (2 * half_turn), 0.5, 2}) < 1e-6);
  CHECK(rgb(shot.aov(Aov::id)) == grey(2));
  CHECK(rgb(Shot{.background = "1"}.aov(Aov::id)) == grey(0));
}

TEST_CASE("pixels are the same bits for any thread count and any crop") {
  const Shot shot{.objects = R"(
      {"type": "plane", "material": {"type": "checker", "scale": 1, "odd": {"type": "marble"},
       "even": {"type": "phong", "reflect": 0.5, "bump": {"type": "dents"}}}},
      {"type": "sphere", "center": [-1, 1, 0],
       "material": {"type": "phong", "transmit": 0.8, "fresnel": true}},
      {"type": "box", "material": {"type": "lambertian", "opacity": {"type": "dots"}, "color":
       {"type": "diamond", "texture": {"type": "image", "filename": "../textures/pebbles.png"}}}},
      {"type": "mesh", "filename": "meshes/rabbit.obj", "material": {"type": "wood"}})",
                  .lights = R"({"type": "point", "position": [3, 4, 5]},
      {"type": "area", "origin": [-3, 5, 0], "u": [1, 0, 0], "v": [0, 0, 1], "samples": 2})",
                  .camera = R"("position": [0, 2, 5], "look_at": [0, 1, 0], "lens_radius": 0.05)",
                  .ambient = "0.2",
                  .width = 83,
                  .height = 51,
                  .spp = 2,
                  .filter = true,
                  .render = R"("ambient_occlusion": 2)"};
  const auto with_threads = [&](int threads) {
    return tbb::task_arena(threads).execute([&] { return shot.picture(); });
  };
  const Image whole = with_threads(1);
  CHECK(pixels_off(with_threads(2), whole, 0) == 0);
  for (const Region& crop : {Region{37, 22, 1, 1}, Region{5, 19, 70, 30}, Region{81, 0, 2, 51}}) {
    const auto part = [&](int x, int y) { return rgb(whole, x + crop.x, y + crop.y); };
    CHECK(pixels_off(shot.picture({.depth = Depth::real, .crop = crop}), part, 0) == 0);
  }
  Shot reseeded = shot;
  reseeded.render += R"(, "seed": 1)";
  CHECK(pixels_off(reseeded.picture(), whole, 0) > 1000);
}

}  // namespace veneer::test
