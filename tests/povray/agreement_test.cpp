// The same scenes in veneer and in POV-Ray, with one ray through each pixel's centre.

#include <iostream>

#include "image/image_file.hpp"
#include "support/catch.hpp"
#include "support/data.hpp"
#include "support/program.hpp"
#include "support/shots.hpp"

namespace veneer::test {
namespace {

constexpr int width = 320;
constexpr int height = 240;

/// One thing in both languages.
struct Twin {
  std::string ours, theirs;
};

Twin matte(const Vec3d& color) {
  return {filled("$", color),
          filled("pigment {rgb <$, $, $>} finish {matte}", color.x, color.y, color.z)};
}

Twin glossy(const char* keys, const char* finish) {
  return {filled(R"({"type": "phong", "color": [0.6, 0.2, 0.1], $})", keys),
          filled("pigment {rgb <0.6, 0.2, 0.1>} finish {matte $}", finish)};
}

Twin ball(const Twin& material) {
  return {filled(R"({"type": "sphere", "center": [0, 1, 0], "radius": 1, "material": $},)",
                 material.ours),
          filled("sphere {<0, 1, 0>, 1 $}\n", material.theirs)};
}

Twin ground(const Twin& material) {
  return {filled(R"({"type": "plane", "point": [0, 0, 0], "normal": [0, 1, 0], "material": $},)",
                 material.ours),
          filled("plane {y, 0 $}\n", material.theirs)};
}

Twin operator+(const Twin& a, const Twin& b) { return {a.ours + b.ours, a.theirs + b.theirs}; }

const Twin solids{
    R"({"type": "box", "min": [1.2, 0, -1], "max": [2.2, 1.5, 0.5], "material": 0.7},
       {"type": "cone", "base": [-2, 0, 0], "apex": [-2, 2, 0], "radius": 0.6, "material": 0.7},
       {"type": "cylinder", "base": [-1, 0.3, 1.2], "top": [0.5, 0.3, 1.8], "radius": 0.3,
        "material": 0.7},)",
    R"(union {box {<1.2, 0, -1>, <2.2, 1.5, 0.5>} cone {<-2, 0, 0>, 0.6, <-2, 2, 0>, 0}
              cylinder {<-1, 0.3, 1.2>, <0.5, 0.3, 1.8>, 0.3} pigment {rgb 0.7} finish {matte}})"};

const Twin checker{R"({"type": "checker", "dimensions": 3, "scale": 1, "even": 0.8, "odd": 0.1})",
                   "pigment {checker rgb 0.8, rgb 0.1} finish {matte}"};

// POV-Ray's map starts at +x and runs toward +z; ours starts at −z and runs toward −x.
const Twin globe{R"({"type": "image", "filename": "../textures/planet.png", "filter": "bilinear"})",
                 R"(pigment {image_map {png "planet.png" gamma srgb map_type 1 interpolate 2}
                matrix <0, 0, -1,  0, 1, 0,  -1, 0, 0,  0, 1, 0>} finish {matte})"};

// A negative `right` makes its space right-handed, and `direction` sets the field of view.
const std::string preamble = R"(#version 3.7;
global_settings {assumed_gamma 1 ambient_light 0.1 max_trace_level 6 adc_bailout 0}
#declare matte = finish {ambient 1 diffuse 1}
camera {location <0.3, 3.1, 4.5> right -x*4/3 up y direction z*0.5/tan(radians(20))
        look_at <0, 0.7, 0>}
background {rgb <0.1, 0.2, 0.3>}
light_source {<5, 8, 6>, rgb <0.6, 0.55, 0.5>}
light_source {<-6, 4, 2>, rgb <0.2, 0.25, 0.3>}
)";

Image our_picture(const Twin& scene) {
  return Shot{
      .objects = scene.ours,
      .lights = R"({"type": "point", "position": [5, 8, 6], "color": [0.6, 0.55, 0.5]},
                           {"type": "point", "position": [-6, 4, 2], "color": [0.2, 0.25, 0.3]})",
      .camera = R"("position": [0.3, 3.1, 4.5], "look_at": [0, 0.7, 0], "vertical_fov": 40)",
      .ambient = "0.1",
      .background = "[0.1, 0.2, 0.3]",
      .width = width,
      .height = height}
      .picture();
}

void check_agreement(const Twin& scene) {
  const TempFolder folder;
  folder.write("scene.pov", preamble + scene.theirs);
  std::filesystem::copy(project_file("textures/planet.png"), folder.path());
  const Outcome povray = run({"povray", "+Iscene.pov", "+Oscene.ppm", "+FP16", "File_Gamma=1", "-D",
                              "-A", filled("+W$", width), filled("+H$", height)},
                             folder.path());
  if (povray.status == 127) {
    report_missing("the package povray", "agreement with POV-Ray's picture");
    return;
  }
  INFO(povray.err);
  REQUIRE(povray.status == 0);
  const Image ours = our_picture(scene);
  const auto clipped = [&](int x, int y) { return min(rgb(ours, x, y), grey(1)); };
  const double share = 1 - pixels_off(read_image(folder / "scene.ppm"), clipped, 0.01) /
                               static_cast<double>(width * height);
  std::cout << 100 * share << "% of the pixels are within 0.01\n";
  CHECK(share >= 0.995);
}

}  // namespace

TEST_CASE("Lambert") { check_agreement(ball(matte({0.8, 0.5, 0.3}))); }

TEST_CASE("Phong") {
  check_agreement(ball(glossy(R"("ks": 0.6, "exponent": 12)", "phong 0.6 phong_size 12")));
}

TEST_CASE("Blinn") {
  check_agreement(ball(
      glossy(R"("ks": 0.6, "exponent": 20, "highlight": "blinn")", "specular 0.6 roughness 1/20")));
}

TEST_CASE("shadows") {
  check_agreement(ball(matte(grey(0.5))) + ground(matte(grey(0.9))) + solids);
}

TEST_CASE("mirror") {
  check_agreement(ball(glossy(R"("ks": 0, "reflect": 0.6)", "reflection 0.6")) +
                  ground(matte({0.3, 0.7, 0.4})) + solids);
}

TEST_CASE("turned shapes") {
  const Twin shapes{
      R"({"type": "group", "material": 0.7, "objects": [
          {"type": "torus", "center": [-1.4, 0.7, 0.3], "axis": [0, 0, 1], "radius": 0.5, "tube_radius": 0.2},
          {"type": "lathe", "profile": [[0, 0], [0.6, 0], [0.2, 0.8], [0.7, 1.6], [0.6, 1.6], [0, 1]]},
          {"type": "prism", "height": 0.6, "outline": [[1, -1], [2, -1], [2, 1], [1.6, 0], [1, 1]]},
          {"type": "cone", "base": [-0.5, 0, 1.4], "apex": [-0.5, 0.5, 1.4], "radius": 0.2, "top_radius": 0.4}]},)",
      R"(union {torus {0.5, 0.2 sturm rotate 90*x translate <-1.4, 0.7, 0.3>}
          lathe {linear_spline 6, <0, 0>, <0.6, 0>, <0.2, 0.8>, <0.7, 1.6>, <0.6, 1.6>, <0, 1>}
          prism {0, 0.6, 6, <1, -1>, <2, -1>, <2, 1>, <1.6, 0>, <1, 1>, <1, -1>}
          cone {<-0.5, 0, 1.4>, 0.2, <-0.5, 0.5, 1.4>, 0.4} pigment {rgb 0.7} finish {matte}})"};
  check_agreement(shapes + ground(matte(grey(0.9))));
}

// POV-Ray's cutters stick out, since it cannot cut flush.
TEST_CASE("CSG") {
  const Twin carved{
      filled(R"({"type": "difference", "material": $, "objects": [
          {"type": "intersection", "objects": [{"type": "box", "min": [-1.1, 0.1, -1.1], "max": [1.1, 1.9, 1.1]}, {"type": "sphere", "center": [0, 1, 0], "radius": 1.4}]},
          {"type": "cylinder", "base": [0, 1.1, -1.1], "top": [0, 1.1, 1.1], "radius": 0.5, "material": [0.8, 0.1, 0.1]},
          {"type": "union", "objects": [{"type": "torus", "center": [0, 1.9, 0], "radius": 0.6, "tube_radius": 0.2},
                                        {"type": "box", "min": [0.2, 1.3, -1.1], "max": [0.45, 1.9, 1.1]}]}]},)",
             checker.ours),
      filled(
          R"(difference {intersection {box {<-1.1, 0.1, -1.1>, <1.1, 1.9, 1.1>} sphere {<0, 1, 0>, 1.4}}
          cylinder {<0, 1.1, -2>, <0, 1.1, 2>, 0.5 pigment {rgb <0.8, 0.1, 0.1>} finish {matte}}
          union {torus {0.6, 0.2 sturm translate 1.9*y} box {<0.2, 1.3, -2>, <0.45, 3, 2>}} $})",
          checker.theirs)};
  check_agreement(carved + ground(matte(grey(0.9))));
}

TEST_CASE("CSG in glass") {
  const Twin lens{
      R"({"type": "difference", "material": {"type": "phong", "color": 0, "ks": 0, "transmit": 1, "ior": 1.1}, "objects": [
          {"type": "union", "objects": [{"type": "sphere", "center": [-0.5, 1, 0], "radius": 0.9}, {"type": "sphere", "center": [0.5, 1, 0], "radius": 0.9}]},
          {"type": "sphere", "center": [0, 1.9, 1.4], "radius": 1.1}]},
          {"type": "sphere", "radius": 50, "material": {"type": "lambertian", "color": 0, "emission": {"type": "checker", "dimensions": 3, "scale": 0.1, "even": 0.8, "odd": 0.1}}},)",
      R"(difference {merge {sphere {<-0.5, 1, 0>, 0.9} sphere {<0.5, 1, 0>, 0.9}} sphere {<0, 1.9, 1.4>, 1.1}
          pigment {rgbt 1} interior {ior 1.1}}
         sphere {0, 50 hollow pigment {checker rgb 0.8, rgb 0.1 scale 10} finish {ambient 0 diffuse 0 emission 1}})"};
  check_agreement(lens);
}

TEST_CASE("checker") { check_agreement(ball(checker) + ground(checker)); }

TEST_CASE("globe") { check_agreement(ball(globe)); }

}  // namespace veneer::test
