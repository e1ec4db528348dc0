#include "support/catch.hpp"
#include "support/shots.hpp"

namespace veneer::test {
namespace {

Vec3d white_if(bool condition) { return grey(condition ? 1 : 0); }

}  // namespace

TEST_CASE("checker, tile, stripes and dots follow their formulas") {
  CHECK(error_from(R"({"type": "checker", "even": 0, "odd": 1, "scale": 1})", [](const Vec3d& p) {
          return white_if(is_odd(std::floor(p.x) + std::floor(p.y)));
        }) == 0);
  CHECK(error_from(R"({"type": "checker", "even": 0, "odd": 1, "dimensions": 3, "scale": [2, 3]})",
                   [](const Vec3d& p) {
                     return white_if(is_odd(dot(floor(p * Vec3d{2, 3, 1}), grey(1))));
                   }) == 0);
  CHECK(error_from(R"({"type": "tile", "tile": 0, "grout": 1, "grout_width": 0.2, "scale": 1})",
                   [](const Vec3d& p) {
                     return white_if(fraction(p.x) < 0.2 || fraction(p.y) < 0.2);
                   }) == 0);
  CHECK(error_from(R"({"type": "dots", "dot": 1, "background": 0, "radius": 0.35, "scale": 1})",
                   [](const Vec3d& p) {
                     return white_if(std::hypot(fraction(p.x) - 0.5, fraction(p.y) - 0.5) < 0.35);
                   }) == 0);
  CHECK(error_from(R"({"type": "stripes", "even": 0, "odd": 1, "scale": 1})",
                   [](const Vec3d& p) { return white_if(fraction(p.x) >= 0.5); }) == 0);
  for (const double s : {0.1, 0.5}) {
    CHECK(error_from(
              filled(R"({"type": "stripes", "even": 0, "odd": 1, "scale": 1, "smoothness": $})", s),
              [&](const Vec3d& p) {
                const double x = fraction(p.x);
                return grey(smooth_step(0.5 - s, 0.5, x) - smooth_step(1 - s, 1, x));
              }) < 1e-4);
  }
}

TEST_CASE("bricks shift by rows, and in 3D by rows XOR layers") {
  const int dimensions = GENERATE(2, 3);
  const double shift = GENERATE(0.5, 0.3);
  const std::string bricks = filled(R"({"type": "brick", "brick": 0, "mortar": 1, "scale": 1,
      "mortar_width": [0.1, 0.2, 0.3], "dimensions": $, "row_shift": $})",
                                    dimensions, shift);
  CHECK(error_from(bricks, [&](const Vec3d& p) {
          const bool odd = is_odd(p.y) != (dimensions == 3 && is_odd(p.z));
          return white_if(fraction(p.x - (odd ? shift : 0)) < 0.1 || fraction(p.y) < 0.2 ||
                          (dimensions == 3 && fraction(p.z) < 0.3));
        }) == 0);
}

TEST_CASE("variation gives each brick one shade of its own, and leaves the mortar") {
  const auto shades = colors_at(
      R"({"type": "brick", "brick": 0.5, "mortar": 0.2, "mortar_width": 0.1, "variation": 0.4,
          "scale": 1})",
      {{-0.3, -0.5, 0}, {0.4, -0.2, 7}, {0.7, -0.5, 0}, {0.55, -0.5, 0}});
  CHECK(shades[0] == shades[1]);
  CHECK(shades[0].x != shades[2].x);
  CHECK(gap(shades[0], grey(0.5)) <= 0.2);
  CHECK(gap(shades[3], grey(0.2)) < 1e-6);
}

TEST_CASE("a hexagon has the colour of the nearest centre") {
  CHECK(error_from(R"({"type": "hexagon", "first": 0, "second": 0.5, "third": 1, "scale": 1})",
                   [](const Vec3d& p) {
                     std::pair<double, int> nearest{HUGE_VAL, 0};
                     for (int i = -9; i <= 9; ++i) {
                       for (int j = -9; j <= 9; ++j) {
                         const double away =
                             std::hypot(i + j / 2.0 - p.x, j * std::sqrt(0.75) - p.y);
                         nearest = std::min(nearest, {away, (i - j + 30) % 3});
                       }
                     }
                     return grey(nearest.second / 2.0);
                   }) < 1e-6);
}

TEST_CASE("a solid pattern on a cell's wall has no speckle") {
  const std::string pattern =
      GENERATE(R"("type": "checker", "even": 0.2, "odd": 1)",
               R"("type": "brick", "brick": 1, "mortar": 0.2, "mortar_width": [0, 0.1, 0])");
  // Each surface lies within one even cell along x and z, at the floor of an even row.
  const std::string surface =
      GENERATE(R"("type": "plane", "point": [7, 0, -3], "normal": [0, 1, 0])",
               R"("type": "quad", "origin": [-1, 0, 9], "u": [11, 0, 1], "v": [0, 0, -13])",
               R"("type": "triangle", "vertices": [[-9, 0, -3], [0.3, 0, 9], [9, 0, -3.1]])",
               R"("type": "box", "min": [-1, -0.7, -1], "max": [2, 0, 2])",
               R"("type": "box", "min": [-1, -37.3, -1], "max": [2, 0, 2])",
               R"("type": "cylinder", "base": [0, -1.3, 0], "top": [0, 0, 0], "radius": 3)",
               R"("type": "disc", "center": [0.1, 0, 0.3], "normal": [0, 1, 0], "radius": 3)");
  const bool filter = GENERATE(false, true);
  CAPTURE(pattern, surface, filter);
  const Shot shot{
      .objects =
          filled(R"({$, "material": {$, "dimensions": 3, "scale": [1, 10, 1]}})", surface, pattern),
      .camera = R"("position": [3.1, 4.3, 5.7], "look_at": [0.5, 0, 0.5], "vertical_fov": 2)",
      .ambient = "1",
      .width = 24,
      .filter = filter};
  CHECK(pixels_off(shot.picture(), grey(0.2), 1e-4) == 0);
}

TEST_CASE("every face of a turned box takes one side of a solid checker") {
  const bool filter = GENERATE(false, true);
  const Vec3d from = Vec3d{4, 3, 5} * GENERATE(1.0, -1.0);
  const Shot shot{.objects = R"({"type": "box", "min": [-1, 2, 0], "max": [0, 3, 1],
      "transform": [{"translate": [0.5, -2.5, -0.5]}, {"rotate": 17, "axis": [1, 2, 3]}],
      "material": {"type": "checker", "even": 0.25, "odd": 1, "dimensions": 3, "scale": 1}})",
                  .camera = looking(from, {0, 0, 0}, 0.1),
                  .ambient = "1",
                  .width = 16,
                  .filter = filter};
  // The box fills an odd cell. Its low faces belong to that cell, and its high ones to the next.
  for (const Vec3d& axis : {Vec3d{1, 0, 0}, Vec3d{0, 1, 0}, Vec3d{0, 0, 1}}) {
    Shot face = shot;
    const Vec3d middle = axis * (from.x > 0 ? 0.5 : -0.5);
    face.camera = looking(middle + from, middle, 0.1);
    CHECK(pixels_off(face.picture(), grey(from.x > 0 ? 0.25 : 1), 1e-4) == 0);
  }
}

TEST_CASE("mix, multiply, add and ramp combine other textures") {
  const std::string uvw = R"({"type": "coordinates"})";
  const auto brightness = [](const Vec3d& p) {
    return clamped(dot(p, Vec3d{0.2126, 0.7152, 0.0722}));
  };
  CHECK(error_from(filled(R"({"type": "multiply", "textures": [$, [1, 0.5, 0.2], $]})", uvw, uvw),
                   [](const Vec3d& p) {
                     return p * p * Vec3d{1, 0.5, 0.2};
                   }) < 1e-5);
  CHECK(error_from(filled(R"({"type": "add", "textures": [$, [1, 0.5, 0.2], $]})", uvw, uvw),
                   [](const Vec3d& p) {
                     return p + p + Vec3d{1, 0.5, 0.2};
                   }) < 1e-5);
  CHECK(error_from(filled(R"({"type": "mix", "first": 1, "second": $, "amount": $})", uvw, uvw),
                   [&](const Vec3d& p) { return grey(1) + (p - grey(1)) * brightness(p); }) < 1e-5);
  CHECK(error_from(filled(R"({"type": "ramp", "texture": $, "colors": [1, 0]})", uvw),
                   [&](const Vec3d& p) { return grey(1 - brightness(p)); }) < 1e-5);
}

TEST_CASE("a gradient runs along an axis, or outward") {
  const auto gradient = [](const char* direction) {
    return filled(R"({"type": "gradient", "direction": "$", "colors": [0, 1], "scale": 0.4})",
                  direction);
  };
  CHECK(error_from(gradient("u"), [](const Vec3d& p) { return grey(clamped(0.4 * p.x)); }) < 1e-6);
  CHECK(error_from(gradient("v"), [](const Vec3d& p) { return grey(clamped(0.4 * p.y)); }) < 1e-6);
  CHECK(error_from(gradient("w"), [](const Vec3d& p) { return grey(clamped(0.4 * p.z)); }) < 1e-6);
  CHECK(error_from(gradient("radial"), [](const Vec3d& p) {
          return grey(clamped(2 * std::hypot(0.4 * p.x - 0.5, 0.4 * p.y - 0.5)));
        }) < 1e-6);
}

TEST_CASE("a ramp interpolates between its stops") {
  const std::string even = "[0.2, 1, 0.4, 0.6]";
  const std::string stops = R"([{"at": 0.2, "color": 0.1}, {"at": 0.6, "color": 0.9},
                                {"at": 0.6, "color": 0.3}, {"at": 0.8, "color": 0.5}])";
  const auto [colors, interpolation, t, expected] =
      GENERATE_COPY(table<std::string, std::string, double, double>({
          {even, "linear", -1, 0.2},
          {even, "linear", 0.25, 0.8},
          {even, "linear", 2, 0.6},
          {even, "smooth", 0.25, 0.2 + 0.8 * 0.84375},
          {even, "spline", 1.0 / 3, 1},
          {even, "spline", 0.5, (-0.2 + 9 * 1 + 9 * 0.4 - 0.6) / 16},  // Catmull-Rom's midpoint
          {stops, "linear", 0.1, 0.1},
          {stops, "linear", 0.5, 0.7},
          {stops, "linear", 0.7, 0.4},
          {stops, "spline", 0.9, 0.5},
          {stops, "constant", 0.5, 0.1},
          {stops, "constant", 0.7, 0.3},
          {stops, "constant", 0.9, 0.5},
      }));
  CAPTURE(colors, interpolation, t);
  const std::string ramp = filled(
      R"({"type": "gradient", "direction": "u", "scale": 1, "colors": $, "interpolation": "$"})",
      colors, interpolation);
  CHECK(gap(color_at(ramp, {t, 0, 0}), grey(expected)) < 1e-5);
}

}  // namespace veneer::test
