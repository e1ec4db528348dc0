// The lights that rays cannot hit, and the settings that both integrators share.

#include "light/stage.hpp"
#include "render/advice.hpp"

namespace veneer::test {
namespace {

/// It lies at a height of 1, and covers x > `from`.
std::string screen_from(double from) {
  return filled(
      R"({"type": "quad", "origin": [$, 1, -9], "u": [9, 0, 0], "v": [0, 0, 18], "material": 0})",
      from);
}

void check_both_integrators(const Shot& shot, double expected, const std::string& keys = {}) {
  Shot whitted = shot;
  whitted.render = keys;
  CAPTURE(shot.lights, shot.objects);
  CHECK(level_of(whitted) == Approx(expected).epsilon(0.005));
  CHECK(level_of(path_traced(shot, keys)) == Approx(expected).epsilon(0.005));
}

TEST_CASE("a soft light is as bright as a hard one, and an edge cuts a segment from its disc") {
  // Each fills a cone of 30° about the zenith.
  const std::string light =
      GENERATE(R"({"type": "point", "position": [0, 4, 0], "radius": 2})",
               R"({"type": "spot", "position": [0, 4, 0], "look_at": [0, 0, 0], "radius": 2})",
               R"({"type": "directional", "direction": [0, -1, 0], "angle": 60})");
  check_both_integrators(floor_under("", light), 0.5);
  check_both_integrators(floor_under(screen_from(0), light), 0.25);
  check_both_integrators(floor_under(screen_from(0.58), light), 0.5);
  CHECK(level_of(floor_under(screen_from(0.4), light)) < 0.48);
}

TEST_CASE("falloff takes three constants") {
  const auto light = [](const char* falloff) {
    return filled(R"({"type": "point", "position": [0, 2, 0], "falloff": $})", falloff);
  };
  check_both_integrators(floor_under("", light("[1, 0.5, 0.25]")), 0.5 / 3);
  check_both_integrators(floor_under("", light("[0.1, 0, 0]")), 5);
  check_both_integrators(floor_under("", light("true")), 0.5 / 4);
  CHECK_THROWS_WITH(floor_under("", light("[0, 0, 0]")).picture(), has_text("cannot all be 0"));
  CHECK_THROWS_WITH(floor_under("", light("[1, -1, 0]")).picture(), has_text("from 0 up"));
  CHECK_THROWS_WITH(floor_under("", light("[1, 1]")).picture(), has_text("or three numbers"));
}

TEST_CASE("with shadows off, nothing blocks any light") {
  const std::string off = R"("shadows": false)";
  check_both_integrators(
      floor_under(screen_from(-4), R"({"type": "point", "position": [0, 4, 0]})"), 0.5, off);
  check_both_integrators(floor_under(screen_from(-4), R"({"type": "environment"})"), 0.5, off);
  CHECK(level_of(path_traced(floor_under(screen_from(-4) + "," +
                                         lamp(R"("sphere", "center": [0, 4, 0], "radius": 2)")),
                             off)) == Approx(0.125).epsilon(0.005));
}

TEST_CASE("with shadows off, light is not counted again through glass") {
  const Shot shot = floor_under(lamp(R"("sphere", "center": [0, 4, 0], "radius": 2)") +
                                R"(, {"type": "sphere", "center": [0, 4, 0], "radius": 3,
      "material": {"type": "phong", "color": 0, "ks": 0, "transmit": 1, "ior": 1}})");
  CHECK(level_of(path_traced(shot, R"("shadows": false)")) == Approx(0.125).epsilon(0.005));
}

TEST_CASE("with shadows off, a glowing plane still shines through glass") {
  const Shot shot = floor_under(lamp(R"("plane", "point": [0, 3, 0])") +
                                R"(, {"type": "plane", "point": [0, 2, 0],
      "material": {"type": "phong", "color": 0, "ks": 0, "transmit": 1, "ior": 1}})");
  CHECK(level_of(path_traced(shot, R"("shadows": false)")) == Approx(0.5).epsilon(0.005));
}

TEST_CASE("a lit room gets no advice, unless its walls make light grow") {
  const auto advice = [](const std::string& material) {
    const Shot shot{
        .objects = filled(
            R"({"type": "box", "min": [-9, -9, -9], "max": [9, 9, 9], "material": $})", material),
        .lights = R"({"type": "point", "position": [0, 0, 0]})",
        .spp = 256};
    const Scene scene = load_scene_text(path_traced(shot).text()).scene;
    return advice_on(scene, render_picture(scene).tally);
  };
  CHECK(advice(R"({"type": "phong"})").empty());
  CHECK(
      advice(R"({"type": "phong", "color": [0.8, 0.1, 0.1], "reflect": [0.1, 0.1, 0.8], "ks": 0})")
          .empty());
  CHECK_THAT(advice(R"({"type": "phong", "ks": 0.5, "exponent": 1})").at(0),
             has_text("light grows as it bounces"));
}

TEST_CASE("with a lens, an area light and ambient occlusion converge in every pixel") {
  // The lens spreads the hits over a unit disc, half of which a screen covers. By symmetry, each
  // kind of light reaches it half the time.
  Shot shot{
      .objects = R"({"type": "plane", "normal": [0, 0, 1], "material": 1},
                          {"type": "quad", "origin": [0, -9e3, 2], "u": [9e3, 0, 0], "v": [0, 18e3, 0]})",
      .camera =
          R"("position": [0, 0, 1], "look_at": [0, 0, 0], "vertical_fov": 1e-5, "lens_radius": 1, "focus_distance": 1000)",
      .width = 8,
      .height = 1,
      .spp = 65536,
      .render = R"("ambient_occlusion": 1)"};
  shot.lights =
      R"({"type": "area", "origin": [-1, -1, 4], "u": [2, 0, 0], "v": [0, 2, 0], "samples": 1})";
  // Half the mean cosine of what is seen, by integrating 2·10⁷ random pairs of points.
  CHECK(pixels_off(shot.picture(), grey(0.4834), 0.006) == 0);
  CHECK(pixels_off(path_traced(shot, R"("max_depth": 0)").picture(), grey(0.4834), 0.006) == 0);
  shot.lights = "";
  shot.ambient = "1";
  CHECK(pixels_off(shot.picture(), grey(0.5), 0.006) == 0);
}

TEST_CASE("tone maps follow their formulas, after exposure and only in 8-bit files") {
  const auto [curve, color, expected] = GENERATE(table<std::string, Vec3d, Vec3d>({
      {"reinhard", {3, 1, 0.25}, {0.75, 0.5, 0.2}},
      {"aces", {1, 0.18, 0}, {2.54 / 3.16, 0.086724 / 0.324932, 0}},
      {"neutral", {0.5, 0.3, 0.1}, {0.46, 0.26, 0.06}},
      {"neutral", {0.5, 0.3, 0.04}, {0.47, 0.27, 0.01}},
      {"neutral", {2.04, 1.04, 0.54}, {0.96108, 0.54534, 0.33746}},
      {"none", {3, 0.5, 0}, {1, 0.5, 0}},
  }));
  CAPTURE(curve, color);
  const Shot shot{
      .background = filled("$", color * 0.5),
      .render = filled(R"("tone_map": "$", "exposure": 1, "encoding": "linear")", curve)};
  CHECK(gap(rgb(shot.picture({.depth = Depth::byte})), expected) < 0.51 / 255);
  CHECK(gap(shot.color(), color) < 1e-6);
}

TEST_CASE("a sample that is not a number is counted, reported and left out") {
  // The colour overflows, and the light has no green to multiply it by.
  const std::string huge =
      R"({"type": "multiply", "textures": [1e9, 1e9, 1e9, 1e9, {"type": "checker", "even": 1e9, "odd": 1e9}]})";
  const Shot shot{
      .objects =
          filled(R"({"type": "sphere", "material": {"type": "lambertian", "color": $}})", huge),
      .lights = R"({"type": "point", "position": [0, 0, 5], "color": [1, 0, 1]})",
      .spp = 3};
  for (const Shot& each : {shot, path_traced(shot)}) {
    const Picture picture =
        render_picture(load_scene_text(each.text()).scene, {.depth = Depth::real});
    CHECK(picture.tally.nan_samples == 3);
    CHECK(rgb(picture.image).y == 0);
    CHECK_THAT(faults_in(picture.tally).at(0),
               has_text("3 samples had a colour that is not a number"));
  }
}

}  // namespace
}  // namespace veneer::test
