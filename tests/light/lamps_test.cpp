#include "light/stage.hpp"

namespace veneer::test {
namespace {

std::string by(const std::string& strategy) {
  return filled(R"("strategy": "$", "max_depth": 0)", strategy);
}

/// What a white floor shows under the corner of a glowing rectangle a by b, at height 1.
double under_corner(double a, double b) {
  const auto side = [](double x, double y) {
    return x / std::hypot(1, x) * std::atan(y / std::hypot(1, x));
  };
  return (side(a, b) + side(b, a)) / (2 * half_turn);
}

TEST_CASE("a floor under a lamp shows the lamp's form factor, however the lamp is sampled") {
  const auto [shape, form_factor] = GENERATE(table<std::string, double>({
      {R"("sphere", "center": [0, 2, 0], "radius": 1)", 0.25},
      {R"("sphere", "transform": [{"scale": [2, 1, 2]}, {"translate": [0, 3, 0]}])", 4.0 / 12},
      {R"("disc", "center": [0, 2, 0], "radius": 2, "inner_radius": 1)", 0.5 - 0.2},
      {R"("quad", "origin": [0, 1, 0], "u": [2, 0, 0], "v": [0, 0, -3])", under_corner(2, 3)},
      {R"("box", "min": [-1, 1, -2], "max": [1, 2, 2])", 4 * under_corner(1, 2)},
      {R"("cylinder", "base": [0, 1, 0], "top": [0, 2, 0], "capped": false)", 0.5 - 0.2},
      {R"("cone", "base": [0, 2, 0], "apex": [0, 1, 0])", 0.2},
      {R"("cone", "base": [0, 1, 0], "apex": [0, 2, 0], "radius": 0.25, "top_radius": 2)", 0.5},
      // A ring's outline lies asin(r/d) to each side of its tube's middle, so this is sin²(45° + α)
      // − sin²(45° − α).
      {R"("torus", "center": [0, 1, 0], "tube_radius": 0.5)",
       std::sin(2 * std::asin(0.5 / std::sqrt(2)))},
      {R"("lathe", "profile": [[1, 1], [1, 2], [0, 2]])", 0.5},
      {R"("prism", "outline": [[0, 0], [2, 0], [2, 3], [0, 3]], "transform": [{"translate": [0, 1, 0]}])",
       under_corner(2, 3)},
      {R"("box", "min": [-1, 1, -1], "max": [1, 3, 1], "rounding": 1)", 0.25},
      {R"("difference", "objects": [{"type": "cylinder", "base": [0, 1, 0], "top": [0, 2, 0], "radius": 2},
          {"type": "cylinder", "base": [0, 1, 0], "top": [0, 2, 0]}])",
       0.8 - 0.2},
      {R"("plane", "point": [0, 1, 0])", 1},
      {R"("quad", "origin": [-1e5, 1, -1e5], "u": [2e5, 0, 0], "v": [0, 0, 2e5])", 1},
      {R"("sphere", "center": [0, 2001, 0], "radius": 2000)", 0.999},
  }));
  for (const std::string strategy : {"mis", "light", "bsdf"}) {
    CAPTURE(shape, strategy);
    CHECK(level_of(path_traced(floor_under(lamp(shape, "3")), by(strategy))) ==
          Approx(0.5 * 3 * form_factor).epsilon(0.01));
  }
}

TEST_CASE("a lamp is as bright at any scale, and a tiny one is found at once") {
  const double scale = GENERATE(1e-4, 1, 1e6);
  Shot shot = floor_under(
      lamp(filled(R"("sphere", "center": [0, $, 0], "radius": $)", scale, scale * 1e-3), "1e6"));
  shot.camera = looking(Vec3d{0, 0.01, 0.01} * scale, grey(0), 1e-4 * scale);
  shot.spp = 1;
  CHECK(pixels_off(path_traced(shot).picture(), grey(0.5), 0.002) == 0);
}

TEST_CASE("light samples, BSDF samples and both agree on textured, cut-out and mesh lamps") {
  const std::string checker = R"({"type": "checker", "even": 4, "odd": 0.2, "scale": 2.6})";
  const std::string object = GENERATE_REF(
      lamp(R"("sphere", "center": [0.5, 1.5, 0])", checker),
      lamp(R"("cylinder", "base": [-1, 1, 0], "top": [1, 1.5, 0], "radius": 0.7)", checker),
      lamp(R"("box", "min": [0.2, 0.3, -1], "max": [1, 1, 1])", checker),
      lamp(R"("box", "min": [0.2, 0.3, -1], "max": [1, 1, 1], "rounding": 0.2)", checker),
      lamp(R"("torus", "center": [0.3, 1.2, 0], "axis": [1, 2, 0], "tube_radius": 0.4)", checker),
      lamp(R"("difference", "objects": [{"type": "box", "min": [-1, 0.5, -1], "max": [1, 2, 1]},
              {"type": "sphere", "center": [0.2, 0.6, 0], "radius": 0.7}, {"type": "torus", "center": [0, 0.5, 0]}])",
           checker),
      filled(
          R"({"type": "difference", "objects": [{"type": "box", "min": [-1, 0.5, -1], "max": [1, 2, 1], "material": 0},
              {"type": "sphere", "center": [0.2, 0.6, 0], "radius": 0.7, "material": {"type": "lambertian", "color": 0, "emission": $, "emission_side": "front"}}]})",
          checker),
      lamp(R"("triangle", "vertices": [[-2, 1, 0], [1, 1, 2], [1, 2, -2]])", checker),
      lamp(
          R"("mesh", "filename": "meshes/ball.obj", "transform": [{"scale": [-1, 1, 2]}, {"translate": [0, 1.4, 0]}])",
          R"({"type": "image", "filename": "../textures/uv-grid.png"})"),
      filled(R"({"type": "quad", "origin": [-1, 1, -1], "u": [2, 0, 0], "v": [0, 0, 2], "material":
                 {"type": "stripes", "scale": 3, "even": {"type": "lambertian", "emission": 2, "opacity": 0.5}}}, $)",
             lamp(R"("disc", "center": [0, 2, 0], "radius": 3)")));
  CAPTURE(object);
  Shot shot = floor_under(object);
  shot.filter = true;
  shot.spp = 4096;
  const double both = level_of(path_traced(shot, by("mis")));
  CHECK(both > 0.02);
  CHECK(level_of(path_traced(shot, by("light"))) == Approx(both).epsilon(0.015));
  CHECK(level_of(path_traced(shot, by("bsdf"))) == Approx(both).epsilon(0.015));
}

TEST_CASE("the far side of a glowing ball shines through holes in the near side") {
  const Shot shot = floor_under(R"({"type": "sphere", "center": [0, 2, 0], "material":
      {"type": "lambertian", "color": 0, "emission": 1, "opacity": 0.5}})");
  for (const std::string strategy : {"mis", "light", "bsdf"}) {
    CHECK(level_of(path_traced(shot, by(strategy))) == Approx(0.125 * (0.5 + 0.25)).epsilon(0.01));
  }
}

TEST_CASE("a mesh file's lamp can be made to glow on its front alone") {
  const TempFolder folder;
  folder.write("up.mtl", "newmtl lamp\nKd 0 0 0\nKe 17 12 4\n");
  const auto file = folder.write(
      "up.obj", "mtllib up.mtl\nusemtl lamp\nv 0 1 0\nv 0 1 1\nv 1 1 1\nv 1 1 0\nf 1 2 3 4\n");
  const auto level = [&](const char* side) {
    return level_of(path_traced(floor_under(
        filled(R"({"type": "mesh", "filename": $, "emission_side": "$"})", file, side))));
  };
  CHECK(level("both") == Approx(0.5 * 17 * under_corner(1, 1)).epsilon(0.005));
  CHECK(level("front") == 0);
}

TEST_CASE("a light that hardly dims, or a bright one that is hidden, starves no other") {
  std::string lights;
  for (int i = 0; i < 8; ++i)
    lights += R"({"type": "point", "position": [0, 2, 0], "falloff": "inverse_square"},)";
  Shot shot = floor_under(
      "", lights + R"({"type": "point", "position": [0, 3, 0], "falloff": [1, 0, 1e-7]})");
  CHECK(pixels_off(path_traced(shot).picture(), grey(1.5), 0.05) == 0);
  shot.lights =
      lights + R"({"type": "point", "position": [5, 3, 0], "falloff": true, "color": 1e9})";
  shot.objects += R"({"type": "sphere", "center": [5, 3, 0], "radius": 0.1, "material": 0})";
  shot.spp = 4096;
  CHECK(level_of(path_traced(shot)) == Approx(1).epsilon(0.05));
}

TEST_CASE("the three strategies agree after many bounces off glossy things") {
  const Shot shot{
      .objects =
          R"({"type": "plane", "material": {"type": "phong", "color": 0.5, "ks": 3, "exponent": 20}},
                    {"type": "sphere", "center": [0, 1, 0], "material": {"type": "phong", "color": 0.4, "reflect": 0.3, "highlight": "blinn"}},)" +
          lamp(R"("sphere", "center": [2, 1, 0], "radius": 0.6)", "4") + "," +
          lamp(R"("disc", "center": [-1, 3, 0])", "3"),
      .lights = R"({"type": "environment", "color": {"type": "clouds"}})",
      .camera = R"("position": [0, 2, 5], "look_at": [0, 0.5, 0])",
      .width = 32,
      .spp = 256};
  const double both = level_of(path_traced(shot));
  CHECK(level_of(path_traced(shot, R"("strategy": "light")")) == Approx(both).epsilon(0.005));
  CHECK(level_of(path_traced(shot, R"("strategy": "bsdf")")) == Approx(both).epsilon(0.005));
}

TEST_CASE("a lamp that glows on its front leaves what is behind it dark") {
  const auto panel = [](const char* edges, const char* transform) {
    return floor_under(
        filled(R"({"type": "quad", "origin": [0, 1, 0], $, "transform": [$], "material":
        {"type": "lambertian", "color": 0, "emission": 1, "emission_side": "front"}})",
               edges, transform));
  };
  const std::string strategy = GENERATE("light", "bsdf");
  const char* transform = GENERATE("", R"({"scale": [-1, 1, 1]})");
  CHECK(level_of(path_traced(panel(R"("u": [1, 0, 0], "v": [0, 0, 1])", transform),
                             by(strategy))) == Approx(0.5 * under_corner(1, 1)).epsilon(0.02));
  CHECK(level_of(
            path_traced(panel(R"("u": [0, 0, 1], "v": [1, 0, 0])", transform), by(strategy))) == 0);
}

TEST_CASE("hundreds of lamps or lights add up, with little noise") {
  const std::string kind = GENERATE("lamp", "inverse_square", "none");
  std::string all;
  double expected = 0;
  for (int i = 0; i < 400; ++i) {
    const auto [row, column] = std::div(i, 20);
    const Vec3d place{column - 9.3, 1, row - 9.4};
    const double strength = 1 + i % 3;
    const double distance = length(place);
    expected += 0.5 * strength / distance / (kind == "none" ? 1 : distance * distance);
    all += kind == "lamp"
               ? lamp(filled(R"("sphere", "center": $, "radius": 0.001)", place),
                      filled("$", strength * 1e6))
               : filled(R"({"type": "point", "position": $, "color": $, "falloff": "$"})", place,
                        strength, kind);
    all += ",";
  }
  CAPTURE(kind);
  Shot shot = kind == "lamp" ? floor_under(all) : floor_under("", all);
  shot.width = shot.height = 32;
  shot.spp = 16;
  const Image picture = path_traced(shot).picture();
  CHECK(mean_of(picture).x == Approx(expected).epsilon(0.01));
  // Choosing among the lamps blindly would give 1.4.
  CHECK(noise_of(picture) < 0.2);
}

TEST_CASE("a lamp's colour is not taken for bytes") {
  CHECK(load_scene_text(path_traced(floor_under(lamp(R"("sphere")", "[17, 12, 4]"))).text())
            .warnings.empty());
}

TEST_CASE("lamps of no area or of negative emission are harmless") {
  const TempFolder folder;
  const auto flat = folder.write(
      "flat.obj",
      "v 0 1 0\nv 1 1 0\nv 2 1 0\nv 0 9 9\nv 1e-20 9 9\nv 0 9 9.000001\nf 1 2 3\nf 4 5 6\n");
  const Shot shot =
      path_traced(floor_under(lamp(R"("sphere", "center": [0, 2, 0])") + "," +
                              lamp(filled(R"("mesh", "filename": $)", flat)) + "," +
                              lamp(R"("sphere", "center": [3, 1, 0], "radius": 1e-15)") + "," +
                              lamp(R"("sphere", "center": [-4, 1, 0])", "-5")));
  CHECK(level_of(shot) == Approx(0.125).epsilon(0.005));
  CHECK_THAT(load_scene_text(shot.text()).warnings.back(), has_text(R"(negative "emission" as 0)"));
}

}  // namespace
}  // namespace veneer::test
