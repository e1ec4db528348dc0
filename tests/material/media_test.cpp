// Which medium a ray is in, where that is hard to tell.

#include "material/stage.hpp"

namespace veneer::test {
namespace {

/// It halves red in each unit of distance, and neither bends nor reflects.
const std::string cyan_haze = R"({"type": "glass", "ior": 1, "absorption": [0.5, 1, 1]})";

/// The lines of an OBJ file for a box that is 2 wide and high.
std::string obj_box(double back, double front, bool is_inside_out = false) {
  std::string text = "s off\n";
  for (int i = 0; i < 8; ++i)
    text += filled("v $ $ $\n", (i % 2 == 0) == is_inside_out ? 1 : -1, i % 4 < 2 ? -1 : 1,
                   i < 4 ? back : front);
  return text +
         "f -8 -6 -5 -7\nf -4 -3 -1 -2\nf -8 -7 -3 -4\nf -6 -2 -1 -5\nf -8 -4 -2 -6\nf -7 -5 -1 "
         "-3\n";
}

Image seen_askew(const std::string& objects) {
  return Shot{.objects = objects,
              .camera = R"("position": [2.1, 3.2, 4], "look_at": [0, 0, 0])",
              .ambient = "1",
              .background = R"({"type": "checker", "scale": [24, 12]})",
              .width = 64}
      .picture();
}

TEST_CASE(
    "a mesh of overlapping pieces, or one that is inside out, is the solid that it outlines") {
  const TempFolder folder;
  const std::string glass = R"({"type": "glass", "absorption": [0.5, 1, 1]})";
  const auto mesh = [&](const std::string& text) {
    return made_of(glass, filled(R"("mesh", "filename": $)", folder.write("a.obj", text)));
  };
  const Image plain = seen_askew(mesh(obj_box(-1, 1)));
  CHECK(pixels_off(seen_askew(mesh(obj_box(-1, 1, true))), plain, 0.02) <= 2);
  const std::string small_box =
      "v -.5 -.5 0\nv .5 -.5 0\nv 0 .5 0\nv 0 0 .7\nf -4 -2 -3\nf -4 -3 -1\nf -3 -2 -1\nf -2 -4 "
      "-1\n";
  CHECK(pixels_off(seen_askew(mesh(obj_box(-1, 1) + small_box)), plain, 0.02) <= 2);

  const auto file = folder.write("b.obj", obj_box(-1, 0.5) + obj_box(0, 1));
  CHECK(Shot{.objects = made_of(cyan_haze, filled(R"("mesh", "filename": $)", file)),
             .background = "1"}
            .color()
            .x == Approx(0.25).epsilon(1e-3));
}

TEST_CASE(
    "glass that stands on a cut-out floor is wet where the floor is, and dry over its holes") {
  const auto picture = [](const std::string& opacity, double height) {
    return seen_askew(
        made_of(filled(R"({"type": "lambertian", "color": [1, 0.5, 0], "opacity": $})", opacity),
                R"("plane")") +
        made_of(clear_glass, filled(R"("box", "min": [-1, $, -1], "max": [1, 1, 1])", height)));
  };
  CHECK(pixels_off(picture("0", 0), picture("0", 1e-4), 0.02) <= 2);
  CHECK(pixels_off(picture(R"({"type": "checker", "even": 1, "odd": 1})", 0), picture("1", -1e-4),
                   0.02) <= 2);
}

TEST_CASE("the camera is in a sea whichever way that faces, but not behind a slab of two planes") {
  const Vec3d normal = GENERATE(Vec3d{0, 1, 0}, Vec3d{-1, 0, 0}, Vec3d{0, 0, -1}, Vec3d{0, -1, 0});
  const auto plane = [&](double distance, double side) {
    const Vec3d point = normal * distance;
    return made_of(cyan_haze,
                   filled(R"("plane", "point": [$, $, $], "normal": [$, $, $])", point.x, point.y,
                          point.z, normal.x * side, normal.y * side, normal.z * side));
  };
  const auto red_through = [&](const std::string& objects) {
    return Shot{.objects = objects, .camera = looking({0, 0, 0}, normal), .background = "1"}
        .color()
        .x;
  };
  CHECK(red_through(plane(2, 1)) == Approx(0.25).epsilon(1e-3));
  CHECK(red_through(plane(2, -1) + plane(3, 1)) == Approx(0.5).epsilon(1e-3));
}

TEST_CASE("an orthographic camera is not inside a medium that holds only the middle of its film") {
  CHECK(Shot{.objects = made_of(cyan_haze, R"("sphere", "center": [0, 0, 5])"),
             .camera = looking({0, 0, 5}, {0, 0, 0}, 8),
             .background = "1",
             .width = 4}
            .color()
            .x == 1);
}

TEST_CASE("glass that is cut away absorbs nothing") {
  CHECK(
      Shot{.objects = made_of(R"({"type": "glass", "absorption": 0.1, "opacity": 0})", slab(0, 1)),
           .background = "1"}
          .color()
          .x == Approx(1));
}

TEST_CASE("warnings name the mistakes that people make with glass") {
  const auto warnings = [](const std::string& objects, const std::string& background = "1") {
    return warnings_of({.objects = objects, .lights = light_along_view, .background = background});
  };
  const std::string window = R"("quad", "origin": [-1, -1, 0], "u": [2, 0, 0], "v": [0, 2, 0])";
  CHECK_THAT(warnings(made_of(clear_glass, window)), has_text(R"(add "thin": true)"));
  CHECK(warnings(made_of(clear_glass, window) +
                 made_of(clear_glass, R"("disc", "center": [0, 0, -1], "normal": [0, 0, -1])"))
            .empty());
  CHECK(warnings(made_of(clear_glass, R"("disc", "center": [0, -1, 0], "normal": [0, 1, 0])") +
                 made_of("1", R"("sphere")"))
            .empty());
  CHECK_THAT(warnings(made_of(R"({"type": "glass", "thin": true, "absorption": 0.5})", window)),
             has_text(R"(tint it with "color")"));
  CHECK_THAT(warnings(made_of(R"({"type": "principled", "absorption": 0.5})", window)),
             has_text(R"(add "transmission": 1)"));
  CHECK_THAT(warnings(made_of(R"({"type": "mirror"})", R"("sphere")"), "0"),
             has_text(R"(add a "background")"));
}

TEST_CASE("a warning says when max_depth keeps the sky's light from a floor under glass") {
  const Shot shot =
      floor_under(made_of(clear_glass, R"("box", "min": [-50, 1, -50], "max": [50, 1.5, 50])"),
                  white_environment);
  CHECK_THAT(warnings_of(under("path", shot, R"("max_depth": 2)")), has_text("max_depth"));
  CHECK(warnings_of(under("path", shot, R"("max_depth": 16)")).empty());
}

}  // namespace
}  // namespace veneer::test
