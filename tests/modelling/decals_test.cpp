#include "modelling/stage.hpp"

namespace veneer::test {
namespace {

/// Surfaces that all hold the square from −1 to 1 in the plane z = 0, as types and keys.
std::vector<std::string> sheets(const TempFolder& folder) {
  return {
      wall_at(0),
      R"("quad", "origin": [-1.3, -1.1, 0], "u": [3, 0, 0], "v": [0, 2.7, 0])",
      slab(-0.7, 0),
      R"("cylinder", "base": [0.1, 0, -1], "top": [0.1, 0, 0], "radius": 2)",
      filled(R"("mesh", "filename": $)",
             folder.write("sheet.obj", "v -3 -2 0\nv 2 -3 0\nv 3 2 0\nv -2 3 0\nf 1 2 3 4\n")),
      filled(R"("mesh", "filename": $, "transform": [{"scale": 1.7}, {"translate": [0, 0, -1.7]}])",
             folder.write("cube.obj", cube_obj())),
      R"("difference", "objects": [{"type": "sphere", "radius": 3}, {"type": "box", "min": [-4, -4, 0], "max": [4, 4, 4]}])"};
}

Shot at_a_slant(const std::string& objects, const Setting& setting = settings.front()) {
  return {.objects = setting.group(
              holder("group", objects, R"("transform": [{"rotate": 50, "axis": [1, 0.4, 0.2]}])")),
          .camera = setting.camera({0.5, 1, 9}, {0, 0, 0}, 3),
          .ambient = "1",
          .width = 24};
}

TEST_CASE("of two surfaces that coincide the later shows, whatever their kinds") {
  const TempFolder folder;
  const Setting setting = GENERATE(from_range(settings));
  const std::string integrator = GENERATE(any_integrator());
  for (const std::string& earlier : sheets(folder)) {
    for (const std::string& later : sheets(folder)) {
      CAPTURE(earlier, later, integrator, setting.scale, setting.offset);
      const Shot shot = at_a_slant(
          made_of(glowing("[1, 0, 0]"), earlier) + made_of(glowing("[0, 1, 0]"), later), setting);
      CHECK(pixels_off(under(integrator, shot).picture(), green, 1e-5) == 0);
    }
  }
}

TEST_CASE("a decal is lit evenly, and so is a label on a tin or a second skin on a ball") {
  const TempFolder folder;
  const auto [earlier, later] = GENERATE_REF(table<std::string, std::string>({
      {sheets(folder)[2], sheets(folder)[1]},
      {R"("cylinder", "base": [0, -3, 0], "top": [0, 2, 0])",
       R"("cylinder", "base": [0, -2.1, 0], "top": [0, 1.7, 0], "capped": false)"},
      {R"("sphere")",
       R"("sphere", "radius": 0.5, "transform": [{"scale": 2}, {"rotate": 10, "axis": [1, 1, 0]}])"},
  }));
  const auto picture = [](const std::string& objects) {
    Shot shot = at_a_slant(objects);
    shot.lights = light_along_view;
    return shot.picture();
  };
  CAPTURE(later);
  CHECK(pixels_off(picture(made_of("0.2", earlier) + made_of("0.9", later)),
                   picture(made_of("0.9", later)), 1e-3) == 0);
}

TEST_CASE("a small decal on a vast surface is lit evenly, and a flush lamp there keeps its light") {
  const std::string vast = R"("cylinder", "base": [30, 0, -1], "top": [30, 0, 0], "radius": 300)";
  const std::string poster = R"("quad", "origin": [-1, -1, 0], "u": [2, 0, 0], "v": [0, 2, 0])";
  Shot shot = at_a_slant(made_of("0.2", vast) + made_of("0.9", poster));
  shot.lights = light_along_view;
  const Image picture = shot.picture();
  CHECK(pixels_off(picture, rgb(picture), 1e-4) == 0);
  CHECK(rgb(picture).x > 1.3);

  const auto level = [&](const std::string& ceiling) {
    const std::string lamps =
        holder("group", ceiling + lamp(poster),
               R"("transform": [{"rotate": 70, "axis": [1, 0.1, 0.2]}, {"translate": [0, 2, 0]}])");
    return level_of(path_traced(floor_under(lamps), R"("max_depth": 0, "strategy": "light")"));
  };
  CHECK(level(made_of("0", vast)) == Approx(level("")).epsilon(0.002));
}

TEST_CASE("a rug in a shared group lies on a plane") {
  const Shot shot{
      .objects =
          R"({"type": "plane", "material": [1, 0, 0]}, {"type": "repeat", "count": 11000, "step": [{"translate": [9, 0, 0]}],
      "object": {"type": "group", "material": [0, 1, 0], "objects": [{"type": "disc", "radius": 2}, {"type": "cylinder", "base": [3, 0, 0], "top": [3, 30.3, 0]}]}})",
      .camera = looking({0.3, 2, 3}, {0, 0, 0}, 1),
      .ambient = "1",
      .width = 32};
  CHECK(pixels_off(shot.picture(), green, 0) == 0);
}

TEST_CASE("a label covers any face of a lamp") {
  for (const char* axis : {"[0, 0, 1]", "[1, 0, 0]"}) {
    for (const int degrees : {0, 90, 180, 270}) {
      const std::string light_box =
          filled(R"("box", "min": [-1, -1, -1], "max": [1, 1, 1], "rounding": 0.1,
          "transform": [{"rotate": $, "axis": $}, {"translate": [0, 2, 0]}])",
                 degrees, axis);
      const Shot shot = floor_under(lamp(light_box) + "," +
                                    made_of("0", R"("disc", "center": [0, 1, 0], "radius": 0.5)"));
      const auto level = [&](const char* strategy) {
        return level_of(path_traced(shot, filled(R"("max_depth": 0, "strategy": "$")", strategy)));
      };
      CHECK(level("light") == Approx(level("bsdf")).epsilon(0.03));
    }
  }
}

TEST_CASE("any number of surfaces can lie on each other") {
  const auto rings = [](int count, const char* opacity) {
    return at_a_slant(
               filled(
                   R"({"type": "repeat", "count": $, "object": {"type": "disc", "normal": [0, 0, 1], "center": ["= sin(i)/9", 0, 0],
        "radius": "= 3 - i/200", "material": {"type": "lambertian", "color": "= i/200", "opacity": $}}})",
                   count, opacity))
        .picture();
  };
  CHECK(pixels_off(rings(150, "1"), grey(149 / 200.0), 1e-6) == 0);
  CHECK(pixels_off(rings(20, R"("= i <= 2")"), grey(2 / 200.0), 1e-6) == 0);
}

TEST_CASE("a small gap that was meant is kept") {
  for (const double gap : {1e-3, 1e-4, 2e-5}) {
    CAPTURE(gap);
    CHECK(
        pixels_off(at_a_slant(made_of("[0, 1, 0]", wall_at(gap)) + made_of("[1, 0, 0]", wall_at(0)))
                       .picture(),
                   green, 0) == 0);
  }
}

TEST_CASE("what lies under a cut-out shows through it, and still stops the light") {
  const TempFolder folder;
  const auto veil = [](const Vec3d& color, double opacity) {
    return filled(R"({"type": "lambertian", "color": $, "opacity": $})", color, opacity);
  };
  const std::string wall = made_of("[1, 0, 0]", sheets(folder)[4]);
  const std::string layers =
      wall + made_of(veil(green, 0.5), sheets(folder)[1]) + made_of(veil(blue, 0.25), wall_at(0));
  CHECK(pixels_off(at_a_slant(layers).picture(), {0.375, 0.375, 0.25}, 1e-5) == 0);
  CHECK(pixels_off(at_a_slant(wall + made_of(veil(green, 0), sheets(folder)[1])).picture(), red,
                   1e-5) == 0);

  const Shot behind{.objects = layers + made_of("1", wall_at(-1)),
                    .lights = R"({"type": "directional", "direction": [0.1, 0.2, -1]})",
                    .camera = looking({0, 0, -0.5}, {0, 0, -1}, 0.5),
                    .width = 24};
  CHECK(pixels_off(behind.picture(), grey(0), 0) == 0);
}

TEST_CASE("a lamp that is flush with its ceiling gives the light of one that hangs just under it") {
  const auto level = [](double height) {
    return level_of(path_traced(floor_under(box({-9, 1, -9}, {9, 2, 9}, painted(grey(0))) +
                                            lamp(filled(R"("disc", "center": [0, $, 0])", height))),
                                R"("max_depth": 0)"));
  };
  CHECK(level(1) == Approx(0.5 * 0.5).epsilon(0.01));
}

TEST_CASE("what lies on a lamp hides it, as far as it is opaque") {
  const double opacity = GENERATE(0.4, 0.6, 1.0);
  const std::string disc = R"("disc", "center": [0, 1, 0])";
  const auto veil = [&](double emission) {
    return filled(R"({"type": "lambertian", "color": 0, "emission": $, "opacity": $})", emission,
                  opacity);
  };
  for (const std::string strategy : {"mis", "light", "bsdf"}) {
    CAPTURE(opacity, strategy);
    const auto level = [&](const std::string& objects) {
      return level_of(path_traced(floor_under(objects),
                                  filled(R"("max_depth": 0, "strategy": "$")", strategy)));
    };
    CHECK(level(lamp(disc) + "," + made_of(veil(0), disc)) ==
          Approx(0.25 * (1 - opacity)).margin(0.002));
    CHECK(level(lamp(disc) + "," + made_of(veil(2), disc)) ==
          Approx(0.25 * (1 + opacity)).margin(0.004));
    CHECK(level(box({-9, 1, -9}, {9, 2, 9}, painted(grey(0))) + made_of(veil(1), disc)) ==
          Approx(0.25 * opacity).margin(0.002));
  }
}

TEST_CASE("the later of two spheres shows in a mirror, however many others there are") {
  const std::string others =
      R"({"type": "repeat", "count": 100, "object": {"type": "sphere", "center": ["= 9 + 3*i", 0, 0]}},)";
  const std::string ball = R"("sphere", "center": [0, 0, 9])";
  const Shot shot{.objects = made_of(glowing("[1, 0, 0]"), ball) + others +
                             made_of(glowing("[0, 1, 0]"), ball) +
                             made_of(R"({"type": "phong", "color": 0, "reflect": 1})", wall_at(0))};
  CHECK(shot.color() == green);
}

TEST_CASE("any number of meshes can be searched for contact") {
  for (const int count : {2, 257, 1000}) {
    const Shot shot{
        .objects = filled(R"({"type": "repeat", "count": $, "step": [{"translate": [-0.5, 0, 0]}],
        "object": {"type": "prism", "outline": [[-0.2, -1], [0.7, -1], [0.7, 0], [-0.2, 0]], "transform": [{"translate": [0, -0.5, 0]}], "material": "= i/2"}})",
                          count),
        .ambient = "1"};
    CHECK(shot.color().x == Approx(0.5));
  }
}

}  // namespace
}  // namespace veneer::test
