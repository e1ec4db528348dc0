// What glass does to the light that crosses it.

#include "material/stage.hpp"
#include "scene/load.hpp"

namespace veneer::test {
namespace {

/// Each face reflects F = 0.04.
constexpr double through_slab = (1 - 0.04) / (1 + 0.04);

/// What is seen head-on of a glowing wall behind the objects.
Vec3d light_through(const std::string& integrator, const std::string& objects) {
  return mean_of(under(integrator, {.objects = objects + made_of(glowing("1"), wall_at(-4)),
                                    .width = 4,
                                    .spp = integrator == "path" ? 4096 : 1})
                     .picture());
}

TEST_CASE("a clear slab or sheet passes (1 − F)/(1 + F)") {
  const std::string integrator = GENERATE(any_integrator());
  CHECK(light_through(integrator, made_of(clear_glass, slab(0, 1))).x ==
        Approx(through_slab).epsilon(0.002));
  CHECK(light_through(integrator, made_of(R"({"type": "glass", "thin": true})", wall_at(0))).x ==
        Approx(through_slab).epsilon(0.002));
  CHECK(light_through(integrator, made_of(R"({"type": "glass", "ior": 2})", slab(0, 1))).x ==
        Approx(0.8).epsilon(0.003));
}

TEST_CASE("glass absorbs by Beer's law, over the distance inside it") {
  const std::string integrator = GENERATE(any_integrator());
  const std::string tinted =
      R"({"type": "glass", "ior": 1, "absorption": [0.5, 0.8, 1], "absorption_distance": 0.75})";
  CHECK(length(light_through(integrator, made_of(tinted, slab(0, 1.5))) - Vec3d{0.25, 0.64, 1}) <
        1e-3);
  // A clear thing inside it takes the place of half of that.
  CHECK(length(light_through(integrator,
                             made_of(tinted, slab(0, 1.5)) +
                                 made_of(R"({"type": "glass", "ior": 1})", slab(0.25, 1))) -
               Vec3d{0.5, 0.8, 1}) < 1e-3);
  // The camera is at z = 5, inside this one.
  CHECK(length(light_through(integrator, made_of(tinted, slab(4.25, 9))) - Vec3d{0.5, 0.8, 1}) <
        1e-3);
}

TEST_CASE("water and glass have one boundary between them, whether they touch or overlap") {
  const std::string integrator = GENERATE(any_integrator());
  const double overlap = GENERATE(0.0, 1e-7, 0.01);
  const double water_depth = GENERATE(0.5, 2.0);
  const std::string glass = made_of(clear_glass, slab(0, 1));
  const std::string water =
      made_of(R"({"type": "glass", "ior": 2.5})", slab(-water_depth, overlap));
  // Over boundaries that absorb nothing, the values of F/(1 − F) add up to (1 − T)/T.
  const auto odds = [](double a, double b) { return (a - b) * (a - b) / (4 * a * b); };
  const double passed = 1 / (1 + odds(1, 1.5) + odds(1.5, 2.5) + odds(2.5, 1));
  CAPTURE(integrator, overlap, water_depth);
  CHECK(light_through(integrator, glass + water).x == Approx(passed).epsilon(0.005));
  CHECK(light_through(integrator, water + glass).x == Approx(passed).epsilon(0.005));
}

Image before_checks(const std::string& objects) {
  return Shot{.objects = objects,
              .camera = R"("position": [0, 0, 4], "look_at": [0, 0, 0])",
              .background = R"({"type": "checker", "scale": [24, 12]})",
              .width = 64}
      .picture();
}

TEST_CASE("glass inside equal glass is unseen, and a bubble has the ratio of the two indices") {
  const std::string outer = made_of(clear_glass, R"("sphere")");
  const std::string inner = R"("sphere", "radius": 0.6)";
  const Image alone = before_checks(outer);
  CHECK(pixels_off(before_checks(outer + made_of(clear_glass, inner)), alone, 0.002) == 0);

  const Image bubble =
      before_checks(outer + made_of(R"({"type": "glass", "preset": "air"})", inner));
  CHECK(pixels_off(bubble, alone, 0.1) > 300);
  const auto phong = [](double ratio) {
    return filled(
        R"({"type": "phong", "color": 0, "ks": 0, "transmit": 1, "fresnel": true, "ior": $})",
        ratio);
  };
  // An unseen medium brings the same default depth and the same pruning of faint rays.
  CHECK(pixels_off(before_checks(
                       made_of(phong(1.5), R"("sphere")") + made_of(phong(1 / 1.5), inner) +
                       made_of(clear_glass, R"("sphere", "center": [0, 90, 0], "radius": 0.001)")),
                   bubble, 0.01) <= 4);
}

TEST_CASE("glass that stands exactly on a floor looks as it does when sunk a little") {
  const TempFolder folder;
  const auto mesh = [&](const std::string& name, const std::string& text) {
    return filled(R"("mesh", "filename": "$")", folder.write(name, text).string());
  };
  const std::string floor_mesh =
      mesh("floor.obj", "v -9 0 9\nv 9 0 9\nv 9 0 -9\nv -9 0 -9\nf 1 2 3 4\n");
  const std::string pyramid = mesh("pyramid.obj",
                                   "v -1 0 1\nv 1 0 1\nv 1 0 -1\nv -1 0 -1\nv 0 1 0\ns off\nf 4 3 "
                                   "2 1\nf 1 2 5\nf 2 3 5\nf 3 4 5\nf 4 1 5\n");
  const std::string glass = GENERATE(std::string(clear_glass),
                                     R"({"type": "phong", "color": 0, "ks": 0, "transmit": 1})");
  const std::string placement =
      GENERATE("", R"({"rotate": 20, "axis": [1, 2, 0]}, {"translate": [0.1, 0.3, -0.2]})");
  for (const std::string& floor : {std::string(R"("plane")"), floor_mesh,
                                   std::string(R"("box", "min": [-9, -1, -9], "max": [9, 0, 9])"),
                                   std::string(R"("disc", "normal": [0, 1, 0], "radius": 9)")}) {
    for (const std::string& solid :
         {pyramid, std::string(R"("box", "min": [-1, 0, -1], "max": [1, 1, 1])"),
          std::string(R"("cylinder", "base": [0, 0, 0], "top": [0, 1, 0])"),
          std::string(R"("cone", "base": [0, 0, 0], "apex": [0, 1, 0])")}) {
      const auto picture = [&](double height) {
        const std::string raised =
            filled(R"($, "transform": [{"translate": [0, $, 0]}])", solid, height);
        return Shot{
            .objects = filled(R"({"type": "group", "transform": [$], "objects": [$]})", placement,
                              made_of("[1, 0.5, 0]", floor) + made_of(glass, raised)),
            .camera = R"("position": [2.5, 3, 4], "look_at": [0, 0.3, 0])",
            .ambient = "1",
            .background = "[0, 0, 1]",
            .width = 64,
            .render = R"("max_depth": 12)"}
            .picture();
      };
      CAPTURE(glass, placement, floor, solid);
      CHECK(pixels_off(picture(0), picture(-1e-4), 0.02) <= 2);
    }
  }
}

/// A white floor under the objects, by direct light alone.
Vec3d floor_lit_through(const std::string& integrator, const std::string& objects,
                        const std::string& light) {
  Shot shot = floor_under(objects, light);
  shot.spp = 16;
  return mean_of(under(integrator, shot, R"("max_depth": 0)").picture()) * 2.0;
}

const std::string roof = R"("box", "min": [-50, 1, -50], "max": [50, 1.5, 50])";
const std::string sheet_roof =
    R"("quad", "origin": [-50, 1, -50], "u": [100, 0, 0], "v": [0, 0, 100])";

TEST_CASE("lights shine through glass, tinted") {
  const std::string integrator = GENERATE(any_integrator());
  const std::string light = GENERATE(
      R"({"type": "directional", "direction": [0, -1, 0]})",
      R"({"type": "point", "position": [0, 5, 0]})",
      R"({"type": "spot", "position": [0, 5, 0], "look_at": [0, 0, 0]})",
      R"({"type": "area", "origin": [-0.01, 5, -0.01], "u": [0.02, 0, 0], "v": [0, 0, 0.02]})");
  const auto lit = [&](const std::string& material, const std::string& shape) {
    return floor_lit_through(integrator, made_of(material, shape), light);
  };
  CAPTURE(integrator, light);
  CHECK(lit(clear_glass, roof).x == Approx(through_slab).epsilon(0.002));
  CHECK(length(lit(R"({"type": "glass", "thin": true, "color": [1, 0.5, 0]})", sheet_roof) -
               Vec3d{1, 0.5, 0} * through_slab) < 0.002);
  CHECK(length(lit(R"({"type": "glass", "absorption": [1, 0.25, 0.04]})", roof) -
               Vec3d{1, 0.5, 0.2} * through_slab) < 0.003);
  CHECK(lit(R"({"type": "metal", "transmission": 1})", roof).x == 0);
  CHECK(lit(R"({"type": "phong", "color": 0, "transmit": 0.5})", roof).x == 0);
  CHECK(lit(R"({"type": "phong", "color": 0, "transmit": 0.5, "shadow": "tinted"})", roof).x ==
        Approx(0.25).epsilon(0.001));
}

TEST_CASE("the glass of a mesh file lets lights through") {
  const TempFolder folder;
  folder.write("pane.mtl", "newmtl glass\nKd 0 0 0\nKs 0 0 0\nTf 1 0.5 0\nNi 1.5\nillum 7\n");
  const auto pane = folder.write(
      "pane.obj",
      "mtllib pane.mtl\nv -9 1 9\nv 9 1 9\nv 9 1 -9\nv -9 1 -9\nusemtl glass\nf 1 2 3 4\n");
  CHECK(length(floor_lit_through(GENERATE(any_integrator()),
                                 filled(R"({"type": "mesh", "filename": "$"})", pane.string()),
                                 R"({"type": "directional", "direction": [0, -1, 0]})") -
               Vec3d{0.96, 0.48, 0}) < 0.001);
}

TEST_CASE("a lamp or the sky lights a floor through a pane once, by any strategy") {
  const std::string pane = GENERATE(made_of(R"({"type": "glass", "thin": true})", sheet_roof),
                                    made_of(R"({"type": "glass", "ior": 1})", roof));
  const std::string strategy = GENERATE("mis", "light", "bsdf");
  const std::string settings = filled(R"("strategy": "$", "max_depth": 0)", strategy);
  const double passed = pane.find("thin") == std::string::npos ? 1 : through_slab;
  CAPTURE(pane, strategy);
  const Shot by_lamp = floor_under(pane + lamp(R"("sphere", "center": [0, 4, 0], "radius": 2)"));
  CHECK(level_of(under("path", by_lamp, settings)) == Approx(0.5 * 0.25 * passed).epsilon(0.02));
  // Over all angles, a sheet of index 1.5 passes 0.8446 of an even sky's light.
  CHECK(level_of(under("path", floor_under(pane, white_environment), settings)) ==
        Approx(0.5 * (passed == 1 ? 1 : 0.8446)).epsilon(0.01));
}

TEST_CASE("a lamp loses no light through a surface that its rays cross at a slant") {
  const std::string sheet = GENERATE(R"({"type": "lambertian", "opacity": 0})",
                                     R"({"type": "glass", "thin": true, "ior": 1})");
  const std::string bulb = lamp(R"("sphere", "center": [4, 1.2, 0], "radius": 0.05)", "1e4");
  const auto level = [](const std::string& objects) {
    return level_of(under("path", floor_under(objects), R"("max_depth": 0)"));
  };
  CHECK(level(made_of(sheet, sheet_roof) + bulb) == Approx(level(bulb)).epsilon(0.002));
}

TEST_CASE("under path, a lamp behind a glass ball makes a caustic") {
  const std::string bulb = lamp(R"("sphere", "center": [0, 30, 0], "radius": 3)");
  const std::string lens = made_of(clear_glass, R"("sphere", "center": [0, 1.5, 0])");
  // The floor is at the ball's focus, so a cone of some 20° round the axis sees the lamp.
  CHECK(level_of(under("path", floor_under(lens + bulb))) > 10 * 0.5 * 0.01);
}

TEST_CASE("Phong glass keeps its default max_depth beside an opaque principled material") {
  const auto depth_with = [](const std::string& glass) {
    const Shot shot{.objects = made_of(glass, slab(0, 1)) +
                               made_of(R"({"type": "principled"})", wall_at(-4))};
    return load_scene_text(shot.text()).scene.settings.max_depth;
  };
  CHECK(depth_with(R"({"type": "phong", "transmit": 1})") == 5);
  CHECK(depth_with(clear_glass) == 128);
}

TEST_CASE("a warning says when max_depth darkens glass, and the new glass gets enough by default") {
  const std::string integrator = GENERATE(any_integrator());
  const auto stack_of = [](const std::string& material) {
    std::string objects;
    for (int i = 0; i < 4; ++i) objects += made_of(material, slab(i, i + 0.5));
    return Shot{.objects = objects, .background = "1", .width = 4, .spp = 64};
  };
  const Shot phong = stack_of(R"({"type": "phong", "color": 0, "transmit": 1})");
  CHECK_THAT(warnings_of(under(integrator, phong, R"("max_depth": 5)")),
             has_text(R"(a "max_depth" of 5 stops rays at glass)") &&
                 has_text(R"(set "max_depth" to 20)"));
  CHECK(warnings_of(under(integrator, phong, R"("max_depth": 20)")).empty());
  for (const std::string& glass :
       {clear_glass, std::string(R"({"type": "glass", "thin": true, "roughness": 0.1})")}) {
    CHECK(warnings_of(under(integrator, stack_of(glass))).empty());
    CHECK(level_of(under(integrator, stack_of(glass))) == Approx(1).epsilon(0.01));
    CHECK_THAT(warnings_of(under(integrator, stack_of(glass), R"("max_depth": 3)")),
               has_text("max_depth"));
  }
}

TEST_CASE("a warning says why phong with only transmit is white") {
  CHECK_THAT(warnings_of({.objects = made_of(R"({"type": "phong", "transmit": 1})", R"("sphere")"),
                          .lights = light_along_view}),
             has_text(R"(add "color": 0, or use {"type": "glass"})"));
}

}  // namespace
}  // namespace veneer::test
