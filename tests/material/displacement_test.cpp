#include "geometry/mesh.hpp"
#include "material/stage.hpp"

namespace veneer::test {
namespace {

std::string displaced_by(const std::string& texture, double height = 1,
                         const std::string& keys = {}) {
  return filled(
      R"({"type": "lambertian", "color": 1, "displacement": $, "displacement_height": $, $})",
      texture, height, keys);
}

const std::string wide_quad =
    R"("quad", "origin": [-2, -2, 0], "u": [4, 0, 0], "v": [0, 4, 0], "mapping": {"type": "planar"})";
const std::string unit_cube = R"("box", "min": [-1, -1, -1], "max": [1, 1, 1])";

Shot seen_from_z(const std::string& objects, double height = 4) {
  return {.objects = objects, .camera = looking({0, 0, 5}, {0, 0, 0}, height), .width = 64};
}

TEST_CASE("an even displacement makes each shape larger by its height") {
  const double height = GENERATE(0.25, -0.25);
  const auto differing = [&](const std::string& shape, const std::string& larger) {
    const auto depths = [](const std::string& objects) {
      return Shot{.objects = objects,
                  .camera = R"("position": [2, 3, 5], "look_at": [0, 0, 0])",
                  .width = 64}
          .aov(Aov::depth);
    };
    return pixels_off(depths(made_of(displaced_by("1", height), shape)),
                      depths(made_of("1", larger)), 0.04);
  };
  const double r = 1 + height;
  CHECK(differing(R"("sphere")", filled(R"("sphere", "radius": $)", r)) <= 12);
  CHECK(differing(unit_cube, filled(R"("box", "min": [$, $, $], "max": [$, $, $])", -r, -r, -r, r,
                                    r, r)) <= 2);
  CHECK(differing(R"("cylinder", "base": [0, -1, 0])",
                  filled(R"("cylinder", "base": [0, $, 0], "top": [0, $, 0], "radius": $)", -r, r,
                         r)) <= 12);
  CHECK(differing(R"("disc")", filled(R"("disc", "center": [0, $, 0])", height)) <= 12);
  CHECK(differing(R"("mesh", "filename": "meshes/ball.obj")",
                  filled(R"("mesh", "filename": "meshes/ball.obj", "transform": [{"scale": $}])",
                         r)) <=
        30);  // its facets are lifted along the smooth normals, which rounds its outline
}

TEST_CASE(
    "a displaced quad has the depth, normals and shadows of its heights, and keeps its colours") {
  const Shot wave = seen_from_z(
      made_of(displaced_by(R"j({"type": "formula", "expression": "sin(2*u)"})j", 0.25), wide_quad));
  const auto x_at = [](int x) { return (x + 0.5) / 16 - 2; };
  CHECK(pixels_off(
            wave.aov(Aov::depth),
            [&](int x, int /*y*/) { return grey(5 - 0.25 * std::sin(2 * x_at(x))); }, 0.002) == 0);
  CHECK(pixels_off(
            wave.aov(Aov::normal),
            [&](int x, int /*y*/) {
              return normalize(Vec3d{-0.5 * std::cos(2 * x_at(x)), 0, 1});
            },
            0.03) == 0);
  CHECK(pixels_off(
            wave.aov(Aov::uv),
            [&](int x, int y) {
              return Vec3d{x_at(x), -x_at(y), 0};
            },
            1e-4) == 0);

  // A step of 1 at x = 0 shades the next unit from a light at 45°.
  Shot step = seen_from_z(
      made_of(displaced_by(R"({"type": "formula", "expression": "u < 0"})"), wide_quad));
  step.lights = R"({"type": "directional", "direction": [1, 0, -1]})";
  CHECK(rgb(step.picture(), 45, 30).x == 0);
  CHECK(rgb(step.picture(), 51, 30).x == Approx(std::sqrt(0.5)).epsilon(1e-3));
}

TEST_CASE(
    "no light leaks into a displaced solid, whatever jumps its texture has at seams and edges") {
  const TempFolder folder;
  const auto tetrahedron =
      folder.write("a.obj",
                   "v 2 2 2\nv 2 -2 -2\nv -2 2 -2\nv -2 -2 2\nvt 0 0\nvt 1 0\nvt 0 1\ns off\nf 1/1 "
                   "2/2 3/3\nf 1/1 4/2 2/3\nf 1/2 3/1 4/3\nf 2/1 4/2 3/3\n");
  for (const std::string& shape :
       {std::string(R"("sphere")"), unit_cube,
        std::string(R"("cylinder", "base": [0.3, -1, 0.1], "top": [-0.3, 1, 0])"),
        std::string(R"("cone", "base": [0, -1, 0], "radius": 2)"),
        filled(R"("mesh", "filename": $)", tetrahedron)}) {
    for (const char* look_at : {"[1, 1, 1]", "[-1, -1, -1]", "[0.1, 1, -2]"}) {
      const Shot inside{
          .objects = made_of(
              displaced_by(R"({"type": "checker", "scale": 3.3, "even": -1, "odd": 1})", 0.1),
              shape),
          .camera = filled(R"("position": [0, 0, 0], "look_at": $, "vertical_fov": 130)", look_at),
          .background = "1",
          .width = 96,
          .spp = 4};
      CAPTURE(shape, look_at);
      CHECK(pixels_off(inside.picture(), grey(0), 0) == 0);
    }
  }
}

TEST_CASE("triangles keep to their budget, and what is finer becomes a bump") {
  Shot shot = seen_from_z(made_of(
      displaced_by(R"j({"type": "formula", "expression": "sin(40*u)"})j", 0.01), wide_quad));
  shot.width = shot.height = 256;
  shot.filter = true;
  const auto triangles = [&] {
    return dynamic_cast<const Mesh&>(load_scene_text(shot.text()).scene.world->instance(0).shape())
        .triangle_count();
  };
  CHECK(triangles() == std::size_t{2} * 256 * 256);
  shot.render = R"("displacement_triangles": 1000)";
  CHECK(triangles() <= 1500);
  CHECK(pixels_off(
            shot.aov(Aov::normal),
            [](int x, int /*y*/) {
              return normalize(Vec3d{-0.4 * std::cos(40 * ((x + 0.5) / 64 - 2)), 0, 1});
            },
            0.15) == 0);
}

TEST_CASE("a slight displacement keeps a mesh's smooth normals") {
  const auto normals = [](const std::string& material) {
    return seen_from_z(made_of(material, R"("mesh", "filename": "meshes/ball.obj")"), 1)
        .aov(Aov::normal);
  };
  CHECK(pixels_off(normals(displaced_by("1", 1e-4)), normals("1"), 0.005) == 0);
}

TEST_CASE("a collapsed triangle does not pull its neighbours' corners") {
  const TempFolder folder;
  const auto square = folder.write("a.obj",
                                   "v -3 -3 0\nv 3 -3 0\nv 0 0 0\nv 0 0 0\nv 3 3 0\nv -3 3 0\n"
                                   "f 1 2 3 4\nf 2 5 3\nf 5 6 4 3\nf 6 1 4\n");
  CHECK(pixels_off(
            seen_from_z(made_of(displaced_by("1", 0.5), filled(R"("mesh", "filename": $)", square)))
                .aov(Aov::depth),
            grey(4.5), 1e-4) == 0);
}

TEST_CASE("a mesh whose faces have all collapsed is not displaced") {
  const TempFolder folder;
  const auto line = folder.write("a.obj", "v 0 0 0\nv 0 0 0\nv 1 1 0\nf 1 2 3\n");
  CHECK(pixels_off(seen_from_z(made_of(displaced_by("1"), filled(R"("mesh", "filename": $)", line)))
                       .picture(),
                   grey(0), 0) == 0);
}

TEST_CASE("the near end of a long cylinder is round") {
  const auto normals = [](const std::string& material) {
    return Shot{
        .objects = made_of(material,
                           R"("cylinder", "radius": 0.1, "base": [0, 0, 0], "top": [0, 0, -200])"),
        .camera = R"("position": [0, 0, 0.5], "look_at": [0, 0, 0], "vertical_fov": 30)",
        .width = 128}
        .aov(Aov::normal);
  };
  // A sixteenth of a pixel, round an outline that is 300 long.
  CHECK(pixels_off(normals(displaced_by("0")), normals("1"), 0.1) <= 19);
}

TEST_CASE("a very long lens keeps to the budget too") {
  const Shot shot{.objects = made_of(displaced_by("1", 0.1), R"("cone")"),
                  .camera = R"("position": [0, 0, 5], "look_at": [0, 0, 0], "vertical_fov": 1e-9)",
                  .render = R"("displacement_triangles": 20000)"};
  const auto loaded = load_scene_text(shot.text());
  CHECK(dynamic_cast<const Mesh&>(loaded.scene.world->instance(0).shape()).triangle_count() <=
        30000);
}

TEST_CASE("a thin rod takes triangles in proportion to its length") {
  Shot shot =
      seen_from_z(made_of(displaced_by("1", 1e-3),
                          R"("cylinder", "radius": 0.002, "base": [-2, 0, 0], "top": [2, 0, 0])"));
  shot.width = shot.height = 1024;
  const auto loaded = load_scene_text(shot.text());
  // Each of 12 sides is two needles, with two triangles for each pixel along them.
  CHECK(dynamic_cast<const Mesh&>(loaded.scene.world->instance(0).shape()).triangle_count() <=
        std::size_t{48} * 1024 + 100);
}

TEST_CASE("a variant adds a displacement of its own to another material's relief") {
  const auto shot = [](const std::string& shape) {
    return seen_from_z(made_of(
        R"({"type": "variant", "of": {"type": "lambertian", "bump": {"type": "formula", "expression": "v"}},
      "displacement": {"type": "formula", "expression": "u"}, "displacement_height": 0.25})",
        shape));
  };
  CHECK(rgb(shot(wide_quad).aov(Aov::depth)).x == Approx(5 + 0.25 * (2 - 1 / 32.0)));
  for (const std::string& shape :
       {wide_quad, std::string(R"("plane", "normal": [0, 0, 1], "mapping": {"type": "planar"})")})
    CHECK(gap(rgb(shot(shape).aov(Aov::normal)), normalize(Vec3d{-0.25, -0.02, 1})) < 2e-3);
  const std::string both = filled(R"({"type": "variant", "of": $, "displacement": 0})",
                                  displaced_by(R"({"type": "formula", "expression": "u"})"));
  CHECK(gap(rgb(Shot{.objects = made_of(both, wall_at(0))}.aov(Aov::normal)),
            normalize(Vec3d{-1, 0, 1})) < 1e-3);
  CHECK_THROWS_WITH(
      load_scene_text(
          seen_from_z(made_of(R"({"type": "variant", "of": 1, "displace": true})", wide_quad))
              .text()),
      has_text(R"(no "bump" to make real)"));
}

TEST_CASE("what cannot be displaced is bumped, with a warning") {
  const std::string ramp = displaced_by(R"({"type": "formula", "expression": "u"})");
  const Shot plane{.objects = made_of(ramp, wall_at(0)), .lights = light_along_view};
  CHECK_THAT(warnings_of(plane), has_text("its displacement is drawn as a bump"));
  CHECK(gap(rgb(plane.aov(Aov::normal)), normalize(Vec3d{-1, 0, 1})) < 1e-3);
  CHECK_THAT(warnings_of({.objects = made_of(ramp, R"("mesh", "filename": "meshes/rabbit.obj")"),
                          .lights = light_along_view,
                          .render = R"("displacement_triangles": 1000)"}),
             has_text(R"(raise "displacement_triangles")"));
}

TEST_CASE("a variant scales, turns and tints a material, and can make its bump real") {
  const auto shot = [](const std::string& keys) {
    return seen_from_z(made_of(
        filled(R"({"type": "variant", "of": {"type": "lambertian", "color": {"type": "coordinates"},
        "bump": {"type": "formula", "expression": "1 + u"}, "bump_height": 0.5}, $})",
               keys),
        wide_quad));
  };
  // The top left pixel is at (−d, d), which is (d, d)/2 once the material is doubled and turned.
  const double d = 2 - 1 / 32.0;
  const std::string moved =
      R"("transform": [{"scale": 2}, {"rotate": 90, "axis": [0, 0, 1]}], "tint": [1, 0.5, 1])";
  CHECK(gap(rgb(shot(moved).aov(Aov::albedo)), {d / 2, d / 4, 0}) < 1e-4);
  CHECK(gap(rgb(shot(moved).aov(Aov::normal)), normalize(Vec3d{0, -0.5, 1})) < 1e-3);
  CHECK(rgb(shot(moved).aov(Aov::depth)).x == Approx(5));
  const Shot raised = shot(moved + R"(, "displace": true)");
  CHECK(rgb(raised.aov(Aov::depth)).x == Approx(5 - (1 + d / 2)).margin(1e-3));
  CHECK(gap(rgb(raised.aov(Aov::normal)), normalize(Vec3d{0, -0.5, 1})) < 1e-3);
}

}  // namespace
}  // namespace veneer::test
