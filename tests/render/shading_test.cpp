#include "support/catch.hpp"
#include "support/shots.hpp"

namespace veneer::test {
namespace {

/// The unit vector this many degrees from +z toward +x.
Vec3d leaning(double degrees) {
  return {std::sin(radians(degrees)), 0, std::cos(radians(degrees))};
}

std::string sun_from(const Vec3d& side, const Vec3d& color = grey(1)) {
  return filled(R"({"type": "directional", "direction": $, "color": $})", -side, color);
}

/// A plane that faces +z.
std::string wall(const std::string& material, double z = 0) {
  return filled(R"({"type": "plane", "point": [0, 0, $], "normal": [0, 0, 1], "material": $},)", z,
                material);
}

std::string black_phong(const std::string& keys) {
  return filled(R"({"type": "phong", "color": 0, "ks": 0, $})", keys);
}

/// A background whose colour is the direction of the ray.
const std::string direction_sky = R"({"type": "coordinates", "mapping": {"type": "planar"}})";

}  // namespace

TEST_CASE("a Lambertian surface sums its terms, on either side") {
  const double side = GENERATE(1, -1);
  const Shot shot{.objects = wall(R"({"type": "lambertian", "color": [0.8, 0.4, 0.2], "ka": 0.5,
                                      "kd": [0.5, 1, 1], "emission": [0, 0, 0.25]})"),
                  .lights = sun_from(leaning(60) * side, {1, 1, 2}) + "," +
                            sun_from(leaning(0) * side, grey(0.25)) + "," +
                            sun_from(leaning(100) * side),
                  .camera = looking(leaning(-20) * side, {0, 0, 0}),
                  .ambient = "0.2"};
  CHECK(gap(shot.color(), {0.8 * (0.1 + 0.375), 0.4 * (0.1 + 0.75), 0.25 + 0.2 * (0.1 + 1.25)}) <
        1e-6);
}

TEST_CASE("highlights follow R.V or N.H, in the light's colour") {
  const auto [keys, light, h] = GENERATE(table<std::string, double, double>({
      {"", 50, std::cos(radians(30))},
      {R"("highlight": "blinn")", 50, std::cos(radians(15))},
      {R"("highlight": "phong")", -80, 0},
      {R"("highlight": "blinn")", -80, std::cos(radians(50))},
      {R"("highlight": "blinn")", 95, 0},
  }));
  const Shot shot{
      .objects = wall(filled(
          R"({"type": "phong", "color": [1, 0, 0], "kd": 0, "ks": 0.5, "exponent": 6, $})", keys)),
      .lights = sun_from(leaning(light), {1, 0.5, 2}),
      .camera = looking(leaning(-20), {0, 0, 0})};
  CHECK(gap(shot.color(), Vec3d{1, 0.5, 2} * (0.5 * std::pow(h, 6))) < 1e-5);
}

TEST_CASE("each light delivers what its formula says") {
  const std::string point = R"("type": "point", "position": [3, 0, 4])";
  const std::string spot = R"("type": "spot", "position": [3, 0, 4], )";
  const double off_axis = std::atan2(3, 4) / radians(1);
  const auto [light, expected] = GENERATE_COPY(table<std::string, double>({
      {point, 0.8},
      {point + R"(, "color": 0.5, "intensity": 3)", 1.2},
      {point + R"(, "color": "#808080")", 0.8 * 0.21586},
      {point + R"(, "falloff": "inverse_square")", 0.8 / 25},
      {R"("type": "directional", "direction": [-30, 0, -40])", 0.8},
      {spot + R"("look_at": [0, 0, 0], "angle": 5, "softness": 1)", 0.8},
      {spot + R"("direction": [0, 0, -1], "angle": 37, "softness": 0)", 0.8},
      {spot + R"("direction": [0, 0, -1], "angle": 36, "softness": 0)", 0},
      {spot + R"("direction": [0, 0, -1], "angle": 50, "softness": 0.4)",
       0.8 * (1 - smooth_step(30, 50, off_axis))},
      // The mean of cos θ/r² is the solid angle, a sixth of the sphere, over the area.
      {R"("type": "area", "origin": [-1, -1, 1], "u": [2, 0, 0], "v": [0, 2, 0], "samples": 1024,
          "falloff": "inverse_square")",
       4 * half_turn / 6 / 4},
  }));
  CAPTURE(light);
  CHECK(gap(Shot{.objects = wall("1"), .lights = "{" + light + "}"}.color(), grey(expected)) <
        0.005 * expected + 1e-6);
}

TEST_CASE("a scene with no lights key has a light at the camera") {
  std::string text = Shot{.objects = wall("0.5"), .camera = looking(leaning(60), {0, 0, 0})}.text();
  const std::string none = R"("lights": [],)";
  CHECK(gap(rgb(picture_from(text)), grey(0)) == 0);
  CHECK(gap(rgb(picture_from(text.erase(text.find(none), none.size()))), grey(0.25)) < 1e-5);
}

TEST_CASE("what lies between a point and a light shadows it, by its opacity") {
  const auto veil = [](const std::string& opacity, double z) {
    return wall(filled(R"({"type": "lambertian", "opacity": $})", opacity), z);
  };
  const std::string hole = R"({"type": "stripes", "even": 0, "odd": 1, "scale": 1})";
  const std::string sheet = R"({"type": "stripes", "scale": 1, "odd": 1,
                                "even": {"type": "lambertian", "opacity": 0}})";
  // The shadow ray meets z = 2 at x = 1.5 + 0.1, and z = 3 at x = 2.25 + 0.1.
  const auto [blockers, passing] = GENERATE_COPY(table<std::string, double>({
      {wall("1", 2), 0},
      {wall("1", 4.1), 1},
      {wall(black_phong(R"("transmit": 1)"), 2), 0},
      {veil("0.25", 2) + veil("0.5", 3) + wall("1", 4.1), 0.375},
      {veil("0.25", 2) + wall("1", 3.9), 0},
      {veil(hole, 2), 0},
      {veil(hole, 3), 1},
      {wall(sheet, 2), 0},
      {wall(sheet, 3), 1},
  }));
  CAPTURE(blockers);
  const Shot shot{.objects = wall("1") + blockers,
                  .lights = R"({"type": "point", "position": [3.1, 0, 4]})",
                  .camera = looking({0.1, 0, 1}, {0.1, 0, 0})};
  CHECK(gap(shot.color(), grey(0.8 * passing)) < 1e-5);
}

TEST_CASE("an area light that is half hidden gives half its light") {
  Shot shot{.objects = wall("1"),
            .lights = R"({"type": "area", "origin": [-1, -1, 4], "u": [2, 0, 0], "v": [0, 2, 0],
                          "samples": 64})",
            .camera = looking({0, 0, 1}, {0, 0, 0}, 1e-4),
            .spp = 16};
  const Vec3d open = shot.color();
  shot.objects += R"({"type": "quad", "origin": [0, -5, 2], "u": [5, 0, 0], "v": [0, 10, 0]})";
  CHECK(gap(shot.color(), open * 0.5) < 0.005);
}

TEST_CASE("opacity shows what is behind, and uses up no bounce") {
  const Shot shot{
      .objects = wall(R"({"type": "lambertian", "color": [1, 0, 0], "opacity": 0.25})") +
                 wall(R"({"type": "lambertian", "color": [0, 1, 0], "opacity": 0.5})", -1),
      .ambient = "1",
      .background = "[0, 0, 1]",
      .render = R"("max_depth": 0)"};
  CHECK(gap(shot.color(), {0.25, 0.375, 0.375}) < 1e-6);
}

TEST_CASE("rays reflect, and refract by Snell's law") {
  const auto leaving = [](const std::string& keys, double degrees) {
    return Shot{.objects = wall(black_phong(keys)),
                .camera = looking(leaning(degrees), {0, 0, 0}),
                .background = direction_sky}
        .color();
  };
  const double inside = std::asin(std::sin(radians(50)) / 1.5) / radians(1);
  const std::string glass = R"("transmit": 1, "ior": 1.5)";
  CHECK(gap(leaving(R"("reflect": [0.5, 1, 0.25])", 50), leaning(-50) * Vec3d{0.5, 1, 0.25}) <
        1e-5);
  CHECK(gap(leaving(glass, 50), -leaning(inside)) < 1e-5);
  CHECK(gap(leaving(glass, 180 + inside), leaning(50)) < 1e-5);
  CHECK(gap(leaving(glass, 180 + 42), leaning(180 - 42)) < 1e-5);  // the critical angle is 41.8°
}

TEST_CASE("a glass ball bends a ray twice") {
  const double bend = 2 * (std::asin(0.6) - std::asin(0.6 / 1.5)) / radians(1);
  const Shot shot{.objects = filled(R"({"type": "sphere", "center": [-1.2, 0, 0], "radius": 2,
                                        "material": $})",
                                    black_phong(R"("transmit": 0.9, "ior": 1.5)")),
                  .background = direction_sky};
  CHECK(gap(shot.color(), leaning(bend) * -0.81) < 1e-5);
}

TEST_CASE("Fresnel's equations share light between the two rays") {
  // ((n − 1)/(n + 1))² head on, and half of ((n² − 1)/(n² + 1))² at Brewster's angle.
  const auto [degrees, reflected] = GENERATE(table<double, double>(
      {{0, 0.04}, {std::atan(1.5) / radians(1), 0.073964}, {180, 0.04}, {180 + 50, 1}}));
  const Shot shot{.objects = wall(black_phong(R"("transmit": 1, "ior": 1.5, "fresnel": true)")) +
                             wall(glowing("[1, 0, 0]"), 2) + wall(glowing("[0, 1, 0]"), -2),
                  .camera = looking(leaning(degrees), {0, 0, 0})};
  const double red = degrees < 90 ? reflected : 1 - reflected;
  CHECK(gap(shot.color(), {red, 1 - red, 0}) < 1e-5);
}

TEST_CASE("max_depth counts the bounces after the camera ray") {
  const auto [keys, bounces] = GENERATE(
      table<std::string, int>({{R"("max_depth": 0)", 0}, {R"("max_depth": 2)", 2}, {"", 5}}));
  const std::string mirror = black_phong(R"("emission": 1, "reflect": 0.5)");
  CHECK(gap(Shot{.objects = wall(mirror) + wall(mirror, 6), .render = keys}.color(),
            grey(2 - std::pow(0.5, bounces))) < 1e-5);
}

TEST_CASE("patterns choose between whole materials, and mix blends them") {
  const std::string mirror = black_phong(R"("reflect": 0.5)");
  Shot shot{.objects = wall(
                filled(R"({"type": "checker", "scale": 1, "even": $, "odd": [1, 0, 0]})", mirror)),
            .lights = sun_from(leaning(60)),
            .camera = looking({0, 0, 5}, {0, 0, 0}, 2),
            .background = "[0, 0, 0.5]",
            .width = 8};
  const auto expected = [](int x, int y) {
    return (x < 4) == (y < 4) ? Vec3d{0.5, 0, 0} : Vec3d{0, 0, 0.25};
  };
  CHECK(pixels_off(shot.picture(), expected, 1e-5) == 0);
  shot.objects =
      wall(filled(R"({"type": "mix", "first": $, "second": [1, 0, 0], "amount": 0.2})", mirror));
  CHECK(gap(shot.color(), {0.1, 0, 0.2}) < 1e-5);
}

TEST_CASE("bumps and normal maps tilt the normal") {
  const std::string slope_u = R"("bump": {"type": "gradient", "direction": "u", "colors": [0, 1],
                                          "scale": 1}, "bump_height": 1.5)";
  const std::string green = R"("normal_map": [0.5, 0.8, 0.9])";
  const auto [keys, transform, from, normal] =
      GENERATE_COPY(table<std::string, std::string, double, Vec3d>({
          {slope_u, "", 5, {-0.6, 0, 0.8}},  // a rise of 1.5 over the quad's width of 2
          {slope_u, "", -5, {0.6, 0, -0.8}},
          {slope_u, R"({"scale": 7})", 5, {-0.6, 0, 0.8}},
          {slope_u, R"({"scale": [3, 1, 4]})", 5, {-std::sqrt(0.5), 0, std::sqrt(0.5)}},
          {slope_u, R"({"rotate": 90, "axis": [0, 0, 1]})", 5, {0, -0.6, 0.8}},
          {green, "", 5, {0, 0.6, 0.8}},
          {green, R"({"scale": [1, -1, 1]})", 5, {0, -0.6, 0.8}},
          {R"("normal_map": [0.8, 0.5, 0.9])", "", 5, {0.6, 0, 0.8}},
      }));
  const bool filter = GENERATE(false, true);
  CAPTURE(keys, transform, from, filter);
  const Shot shot{.objects = filled(R"({"type": "quad", "origin": [-1, -1, 0], "u": [2, 0, 0],
      "v": [0, 2, 0], "transform": [$], "material": {"type": "lambertian", "color": 1, $}})",
                                    transform, keys),
                  .lights = sun_from({0, 0, from}),
                  .camera = looking({1, 2, from}, {0, 0, 0}, 0.2),
                  .filter = filter};
  CHECK(gap(rgb(shot.aov(Aov::normal)), normal) < 1e-3);
  CHECK(gap(shot.color(), grey(std::abs(normal.z))) < 1e-3);
}

TEST_CASE("a ball overhead hides (r/d) squared of the ambient light") {
  Shot shot{.objects = wall("1") + R"({"type": "sphere", "center": [0, 0, 2], "radius": 1})",
            .camera = looking({0, 0, 0.5}, {0, 0, 0}),
            .ambient = "1"};
  CHECK(gap(shot.color(), grey(1)) == 0);
  shot.render = R"("ambient_occlusion": 1024)";
  CHECK(gap(shot.color(), grey(0.75)) < 0.005);
  shot.render += R"(, "occlusion_distance": 0.9)";
  CHECK(gap(shot.color(), grey(1)) == 0);
}

TEST_CASE("the background is looked up with the spherical mapping") {
  const Shot shot{.camera = looking({0, 0, 0}, {1, 1, 0}),
                  .background = R"({"type": "coordinates"})"};
  CHECK(gap(shot.color(), {0.75, 0.75, 1}) < 1e-5);
}

}  // namespace veneer::test
