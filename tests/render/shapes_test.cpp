#include "support/catch.hpp"
#include "support/folders.hpp"
#include "support/settings.hpp"

namespace veneer::test {
namespace {

using Field = std::function<double(const Vec3d&)>;

/// A shape is where `surface` is 0 and `trim` is negative. Each lies within 1.5 of the origin.
struct Specimen {
  std::string keys;
  Field surface;
  Field trim = [](const Vec3d& /*p*/) { return -1.0; };
  bool is_closed = false;
  bool is_convex = true;
  double error = 1e-4;  ///< of a depth, which the facets of a curve magnify near its outline
};

std::vector<Specimen> specimens(const TempFolder& folder) {
  const auto flat = [](const Vec3d& p) { return p.z; };
  const auto tube = [](const Vec3d& p) { return std::hypot(p.y, p.z) - 0.6; };
  const auto ends = [](const Vec3d& p) { return std::abs(p.x) - 0.8; };
  const auto everywhere = Specimen{}.trim;
  const std::string cylinder =
      R"("type": "cylinder", "base": [-0.8, 0, 0], "top": [0.8, 0, 0], "radius": 0.6)";
  const auto octahedron =
      folder.write("octahedron.obj",
                   "v 1 0 0\nv 0 1 0\nv -1 0 0\nv 0 -1 0\nv 0 0 1\nv 0 0 -1\n"
                   "f 1 2 5\nf 2 3 5\nf 3 4 5\nf 4 1 5\nf 2 1 6\nf 3 2 6\nf 4 3 6\nf 1 4 6\n");
  return {
      {R"("type": "sphere", "center": [0.2, 0, 0], "radius": 0.9)",
       [](const Vec3d& p) {
         return length(p - Vec3d{0.2, 0, 0}) - 0.9;
       },
       everywhere, true},
      {R"("type": "box", "min": [-0.5, -0.7, -0.3], "max": [0.9, 0.7, 0.3])",
       [](const Vec3d& p) {
         return largest(abs(p - Vec3d{0.2, 0, 0}) - Vec3d{0.7, 0.7, 0.3});
       },
       everywhere, true},
      {cylinder, [=](const Vec3d& p) { return std::max(tube(p), ends(p)); }, everywhere, true},
      {R"("type": "cone", "base": [0, -0.6, 0], "apex": [0, 1, 0], "radius": 0.8)",
       [](const Vec3d& p) { return std::max(std::hypot(p.x, p.z) - (1 - p.y) / 2, -0.6 - p.y); },
       everywhere, true},
      {filled(R"("type": "mesh", "filename": $, "smooth": false)", octahedron),
       [](const Vec3d& p) { return dot(abs(p), grey(1)) - 1; }, everywhere, true},
      {R"("type": "disc", "center": [0, 0, 0], "normal": [0, 0, 2], "radius": 1,
          "inner_radius": 0.4)",
       flat, [](const Vec3d& p) { return std::abs(length(p) - 0.7) - 0.3; }},
      {R"("type": "quad", "origin": [-1, -0.5, 0], "u": [1, 0, 0], "v": [1, 1, 0])", flat,
       [](const Vec3d& p) { return std::max(std::abs(p.x - p.y), std::abs(p.y)) - 0.5; }},
      {R"("type": "triangle", "vertices": [[-1, 0, 0], [1, 0, 0], [0, 1, 0]])", flat,
       [](const Vec3d& p) { return std::max(-p.y, std::abs(p.x) + p.y - 1); }},
      {R"("type": "plane", "point": [0, 0, 0.2], "normal": [0, 0, 1])",
       [](const Vec3d& p) { return p.z - 0.2; }},
      {cylinder + R"(, "capped": false)", tube, ends, false, false},
      {R"("type": "cone", "base": [0, -0.6, 0], "apex": [0, 1, 0], "radius": 0.5, "top_radius": 0.9)",
       [](const Vec3d& p) {
         return std::max(std::hypot(p.x, p.z) - 0.65 - p.y / 4, std::abs(p.y - 0.2) - 0.8);
       },
       everywhere, true},
      {R"("type": "box", "min": [-0.5, -0.7, -0.4], "max": [0.9, 0.7, 0.4], "rounding": 0.3)",
       [](const Vec3d& p) {
         return length(max(abs(p - Vec3d{0.2, 0, 0}) - Vec3d{0.4, 0.4, 0.1}, grey(0))) - 0.3;
       },
       everywhere, true},
      {R"("type": "torus", "center": [0.8, 0, 0], "axis": [0, 0, 2], "radius": 0.7, "tube_radius": 0.35)",
       [](const Vec3d& p) { return std::hypot(std::hypot(p.x - 0.8, p.y) - 0.7, p.z) - 0.35; },
       everywhere, true, false, 5e-4},
      {R"("type": "lathe", "profile": [[0, 1], [0.5, 1], [0.9, 0], [0.5, -0.6], [0, -0.6]])",
       [](const Vec3d& p) {
         return std::max(std::hypot(p.x, p.z) - 0.9 + std::max(0.4 * p.y, -p.y / 1.5),
                         std::abs(p.y - 0.2) - 0.8);
       },
       everywhere, true},
      {R"("type": "prism", "height": 0.9, "outline": [[-0.7, -0.6], [-0.7, 0.6], [0.2, 0.6], [0.2, 0.1], [0.8, 0.1], [0.8, -0.6]])",
       [](const Vec3d& p) {
         return std::max(largest(abs(p - Vec3d{0.05, 0.45, 0}) - Vec3d{0.75, 0.45, 0.6}),
                         std::min(p.x - 0.2, p.z - 0.1));
       },
       everywhere, true, false},
      {R"("type": "intersection", "objects": [{"type": "sphere"}, {"type": "box", "min": [-0.8, -0.8, -0.8], "max": [0.8, 0.8, 0.8]}])",
       [](const Vec3d& p) { return std::max(length(p) - 1, largest(abs(p)) - 0.8); }, everywhere,
       true},
      {filled(R"("type": "difference", "objects": [
         {"type": "union", "objects": [{"type": "mesh", "filename": $, "smooth": false}, {$}]},
         {"type": "difference", "objects": [{"type": "sphere", "center": [0, 0.3, 0.9], "radius": 0.6}, {"type": "box", "min": [-1, 0.4, 0]}]}])",
              octahedron, cylinder),
       [=](const Vec3d& p) {
         const double kept = largest(abs(p - Vec3d{0, 0.7, 0.5}) - Vec3d{1, 0.3, 0.5});
         return std::max(std::min(dot(abs(p), grey(1)) - 1, std::max(tube(p), ends(p))),
                         -std::max(length(p - Vec3d{0, 0.3, 0.9}) - 0.6, -kept));
       },
       everywhere, true, false},
  };
}

/// How far down the z axis from `start` the surface first lies, by marching. 0 on a miss.
double depth_by_marching(const Field& surface, const Field& trim, const Vec3d& start) {
  const auto at = [&](double t) { return start - Vec3d{0, 0, t}; };
  for (int step = 0; step < 6400; ++step) {
    double near = step * 0.0025;
    double far = (step + 1) * 0.0025;
    const bool inside = surface(at(near)) < 0;
    if ((surface(at(far)) < 0) == inside) continue;
    while (far - near > 1e-9) {
      const double middle = (near + far) / 2;
      ((surface(at(middle)) < 0) == inside ? near : far) = middle;
    }
    if (trim(at(near)) < 0) return near;
  }
  return 0;
}

std::string tilted(const Specimen& shape) {
  return filled(R"({$, "transform": [{"rotate": 35, "axis": [1, 2, 0.5]}]},)", shape.keys);
}

/// A smooth-shaded ball of 12 by 8 facets.
std::string coarse_ball_obj() {
  std::string obj;
  for (int i = 0; i < 12 * 9; ++i) {
    const int row = i / 12;
    const double down = half_turn * row / 8;
    const double round = half_turn * (i % 12) / 6;
    const std::string point = filled(" $ $ $\n", std::sin(down) * std::cos(round), std::cos(down),
                                     std::sin(down) * std::sin(round));
    obj += filled("v$vn$", point, point);
  }
  for (int i = 0; i < 12 * 8; ++i) {
    const int next = i / 12 * 12 + (i + 1) % 12;
    obj += "f";
    for (const int corner : {i, next, next + 12, i + 12}) {
      obj += filled(" $//$", corner + 1, corner + 1);
    }
    obj += "\n";
  }
  return obj;
}

}  // namespace

TEST_CASE("every shape lies where its equation says, under the transforms of nested groups") {
  const TempFolder folder;
  // The inverse of the steps below, last to first.
  const auto undone = [](Vec3d p) {
    p = {p.x - 0.1, p.y * 0.6 + p.z * 0.8, p.z * 0.6 - p.y * 0.8};
    p.x -= 0.5 * p.y;
    return Vec3d{p.y / -1.2, -p.x / 0.8, p.z};
  };
  for (const Specimen& shape : specimens(folder)) {
    CAPTURE(shape.keys);
    const Shot shot{.objects = filled(R"({"type": "group",
        "transform": [{"rotate": $, "axis": [1, 0, 0]}, {"translate": [0.1, 0, 0]}],
        "objects": [{"type": "group",
          "transform": [{"matrix": [1, 0.5, 0, 0,  0, 1, 0, 0,  0, 0, 1, 0,  0, 0, 0, 1]}],
          "objects": [{$, "transform": [{"scale": [-1.2, 0.8, 1]},
                                        {"rotate": 90, "axis": [0, 0, 1]}]}]}]})",
                                      std::acos(0.6) / radians(1), shape.keys),
                    .camera = looking({0.003, 0.007, 8}, {0.003, 0.007, 0}, 3),
                    .width = 24};
    const Field surface = [&](const Vec3d& p) { return shape.surface(undone(p)); };
    const Field trim = [&](const Vec3d& p) { return shape.trim(undone(p)); };
    const auto start = [](int x, int y) {
      return Vec3d{0.003 + (x - 11.5) / 8, 0.007 + (11.5 - y) / 8, 8};
    };
    const Image depths = shot.aov(Aov::depth);
    const auto depth = [&](int x, int y) {
      return grey(depth_by_marching(surface, trim, start(x, y)));
    };
    const auto normal = [&](int x, int y) {
      if (rgb(depths, x, y).x == 0) return grey(0);
      const Vec3d p = start(x, y) - Vec3d{0, 0, rgb(depths, x, y).x};
      const auto rise = [&](const Vec3d& step) { return surface(p + step) - surface(p - step); };
      const Vec3d slope{rise({1e-7, 0, 0}), rise({0, 1e-7, 0}), rise({0, 0, 1e-7})};
      return normalize(slope.z > 0 ? slope : -slope);
    };
    CHECK(pixels_off(depths, grey(0), 0) > 20);
    CHECK(pixels_off(depths, depth, shape.error) <= 1);  // the march can step over a thin corner
    CHECK(pixels_off(shot.aov(Aov::normal), normal, 1e-3) == 0);
  }
}

TEST_CASE("no convex shape shadows itself, at any scale or place, even in grazing light") {
  const TempFolder folder;
  std::vector<Specimen> shapes = specimens(folder);
  std::erase_if(shapes, [](const Specimen& shape) { return !shape.is_convex; });
  const Setting setting = GENERATE(from_range(settings));
  for (const Specimen& shape : shapes) {
    CAPTURE(shape.keys, setting.scale, setting.offset);
    Shot shot{.objects = setting.group(tilted(shape)),
              .camera = setting.camera({1, 2, 6}, {0, 0, 0}, 22),
              .width = 32};
    const Image normals = shot.aov(Aov::normal);
    Vec3d n = grey(0);  // of some point in view, which the light is to graze
    for (int x = 0; x < 32 && length(n) == 0; ++x) n = rgb(normals, x, 13);
    REQUIRE(length(n) == Approx(1));
    for (const double elevation : {1.0, 0.002}) {
      const Vec3d to_light = normalize(normalize(cross(n, Vec3d{1, 3, 0})) + n * elevation);
      shot.lights = filled(R"({"type": "directional", "direction": $})", -to_light);
      const auto lambert = [&](int x, int y) {
        return grey(std::max(dot(rgb(normals, x, y), to_light), 0.0));
      };
      CHECK(pixels_off(shot.picture(), lambert, 1e-4) == 0);
    }
  }
}

TEST_CASE("one of many spheres neither shadows nor mirrors itself, at any scale or place") {
  const Setting setting = GENERATE(from_range(settings));
  CAPTURE(setting.scale, setting.offset);
  const auto mirror = [&](const Vec3d& center, double radius) {
    return filled(R"({"type": "sphere", "center": $, "radius": $,
                      "material": {"type": "phong", "color": 1, "reflect": 0.5}},)",
                  setting(center), radius * setting.scale);
  };
  // The others are hidden inside it. Ambient occlusion and the mirror send scattered rays.
  std::string spheres = mirror({0.2, 0, 0}, 1.2);
  for (const Vec3d& center : scattered(100, 0.2)) spheres += mirror(center, 0.1);
  const Shot shot{.objects = spheres,
                  .camera = setting.camera({1, 2, 6}, {0, 0, 0}, 26),
                  .ambient = "0.25",
                  .background = "0.5",
                  .width = 48,
                  .render = R"("ambient_occlusion": 16)"};
  CHECK(pixels_off(shot.picture(), grey(0.25 + 0.5 * 0.5), 1e-5) == 0);
  CHECK(rgb(shot.aov(Aov::depth), 24, 24).x > 0);
}

TEST_CASE("no light leaks into or out of a closed shape, at any scale or place") {
  const TempFolder folder;
  const Setting setting = GENERATE(from_range(settings));
  for (const Specimen& shape : specimens(folder)) {
    if (!shape.is_closed) continue;
    CAPTURE(shape.keys, setting.scale, setting.offset);
    Shot shot{
        .objects = setting.group(tilted(shape) + R"({"type": "plane", "point": [0, -0.5, 0]})"),
        .lights = setting.lamp({0, 0.05, 0}),
        .camera = setting.camera({1, 2, 6}, {0, 0, 0}, 30),
        .width = 48};
    CHECK(pixels_off(shot.picture(), grey(0), 0) == 0);
    shot.lights = setting.lamp({3, 4, 5}) + "," + setting.lamp({-4, 1, -3});
    shot.camera = setting.camera({0, 0.05, 0}, {1, -0.5, -1}, 150);
    shot.background = "1";
    CHECK(pixels_off(shot.picture(), grey(0), 0) == 0);
  }
}

TEST_CASE("shadows, mirrors and glass look the same at any scale or place") {
  const auto picture = [](const Setting& setting) {
    return Shot{.objects = setting.group(R"(
        {"type": "plane", "material": {"type": "marble", "scale": 1}},
        {"type": "sphere", "center": [-1, 1, 0], "material": {"type": "phong", "reflect": 0.5}},
        {"type": "cylinder", "base": [1, 0.001, 2], "top": [1, 1, 2], "radius": 0.5,
         "material": {"type": "phong", "color": 0, "transmit": 0.9}},
        {"type": "box", "min": [0.5, 0, -1], "max": [2, 0.002, 1]},
        {"type": "mesh", "filename": "meshes/rabbit.obj", "transform": [{"translate": [1, 0, 0]}]})"),
                .lights = setting.lamp({4, 3, 3}),
                .camera = setting.camera({0, 3, 6}, {0, 0.5, 0}, 40),
                .width = 64,
                .filter = true}
        .picture();
  };
  const Image usual = picture(settings.front());
  for (const Setting& setting : settings) {
    CAPTURE(setting.scale, setting.offset);
    CHECK(pixels_off(picture(setting), usual, 0.01) <= 2);  // an edge may round the other way
  }
}

TEST_CASE("far from the origin, a distant look_at costs no precision") {
  const Setting far{1, {1e6, 0, 1e6}};
  const auto picture = [&](double distance) {
    return Shot{
        .objects = far.group(R"({"type": "plane"}, {"type": "sphere", "center": [0, 1, 0]})"),
        .lights = far.lamp({3, 5, 4}),
        .camera = far.camera({0, 2, 6}, Vec3d{0, 2, 6} + Vec3d{0, -0.2, -1} * distance, 40),
        .width = 96}
        .picture();
  };
  CHECK(pixels_off(picture(1e6), picture(6), 0.001) <= 2);
}

TEST_CASE("a coarse smooth ball has no staircase at its shadow's edge") {
  const TempFolder folder;
  const Vec3d to_light = normalize(GENERATE(Vec3d{1, 0.3, 0.2}, Vec3d{-0.4, 1, -0.1}));
  const Shot shot{.objects = filled(R"({"type": "mesh", "filename": $, "material": 1})",
                                    folder.write("ball.obj", coarse_ball_obj())),
                  .lights = filled(R"({"type": "directional", "direction": $})", -to_light),
                  .camera = looking({0, 0, 5}, {0, 0, 0}, 2),
                  .width = 96};
  const Image normals = shot.aov(Aov::normal);
  const auto lambert = [&](int x, int y) {
    return grey(std::max(dot(rgb(normals, x, y), to_light), 0.0));
  };
  CHECK(pixels_off(shot.picture(), lambert, 0.02) == 0);
}

TEST_CASE("instances of one mesh keep their own places and materials") {
  const TempFolder folder;
  const auto ball = folder.write("ball.obj", coarse_ball_obj());
  Shot shot{.camera = looking({0, 0, 5}, {0, 0, 0}, 3), .ambient = "1", .width = 9, .height = 1};
  for (int i = 0; i < 9; ++i) {
    shot.objects += filled(R"({"type": "mesh", "filename": $, "material": $,
                               "transform": [{"translate": [$, 0.1, 0]}]},)",
                           ball, 0.1 * i, 3 * (i - 4) + 0.1);
  }
  CHECK(pixels_off(
            shot.picture(), [](int x, int /*y*/) { return grey(0.1 * x); }, 1e-6) == 0);
}

TEST_CASE("poles, tips, axes and a light on the surface leave no hole in the picture") {
  // The tracer turns NaN into black, so a pixel that lost its glow had one.
  const std::string texture = GENERATE(
      R"({"type": "image", "filename": "../textures/uv-grid.png"})", R"({"type": "brick"})",
      R"({"type": "wood", "preset": "oak"})", R"({"type": "gradient", "direction": "radial"})",
      R"({"type": "hexagon", "mapping": {"type": "spherical", "projection": "mercator"}})",
      R"({"type": "diamond", "texture": {"type": "dots"}})", R"({"type": "marble", "scale": 0})");
  for (const char* type : {R"("sphere")", R"("cone")", R"("cylinder")", R"("disc")", R"("plane")",
                           R"("torus", "tube_radius": 1.5)",
                           R"("lathe", "smooth": true, "profile": [[0, 0], [1, 0.5], [0, 1]])"}) {
    CAPTURE(texture, type);
    const Shot shot{.objects = filled(R"({"type": $, "material": {"type": "phong", "color": $,
        "bump": $, "normal_map": [0.5, 0.6, 1], "emission": 1, "reflect": 0.1, "transmit": 0.1}})",
                                      type, texture, texture),
                    .lights = R"({"type": "point", "position": [0, 1, 0]},
                                 {"type": "point", "position": [0, 0, 0]})",
                    .camera = looking({0, 5, 0}, {0, 0, 0}, 1),
                    .width = 5,
                    .filter = true};
    CHECK(pixels_off(shot.picture(), grey(3.99), 3) == 0);
  }
}

}  // namespace veneer::test
