#include "support/catch.hpp"
#include "support/shots.hpp"

namespace veneer::test {
namespace {

std::string mapped(const std::string& mapping) {
  return filled(R"({"type": "coordinates", "mapping": {$}})", mapping);
}

/// The frame of the round mappings.
struct Round {
  Vec3d origin, axis, seam;

  double height(const Vec3d& p) const { return dot(p - origin, normalize(axis)); }
  double radius(const Vec3d& p) const { return length(cross(p - origin, normalize(axis))); }
  double distance(const Vec3d& p) const { return length(p - origin); }
  double turn(const Vec3d& p) const {
    const Vec3d y = normalize(cross(axis, seam));
    const Vec3d x = cross(y, normalize(axis));
    return fraction(std::atan2(dot(p - origin, y), dot(p - origin, x)) / (2 * half_turn));
  }
};

/// What a texture shows where a ray along −`outward` meets an object at `point`.
Vec3d shown(const std::string& object, const Vec3d& point, const Vec3d& outward,
            const std::string& texture = R"({"type": "coordinates"})") {
  return Shot{.objects = filled(R"({$, "material": $})", object, glowing(texture)),
              .camera = looking(point + outward * 3.0, point)}
      .color();
}

}  // namespace

TEST_CASE("a planar mapping solves for skew axes of any length") {
  const Vec3d origin{1, -2, 0.5};
  const Vec3d u{2, 0.5, 0};
  const Vec3d v{1, 3, -1};
  const std::string keys = filled(R"("type": "planar", "origin": $, "u": $, "v": $)", origin, u, v);
  const Vec3d uvw{-0.7, 1.3, 0.4};
  const auto point = [&](const Vec3d& w) { return origin + u * uvw.x + v * uvw.y + w * uvw.z; };
  CHECK(gap(color_at(mapped(keys), point(normalize(cross(u, v)))), uvw) < 1e-6);
  CHECK(gap(color_at(mapped(keys + R"(, "w": [1, 1, 4])"), point({1, 1, 4})), uvw) < 1e-6);
  CHECK(error_from(mapped(R"("type": "planar")"), [](const Vec3d& p) { return p; }) == 0);
}

TEST_CASE("the round mappings follow their formulas about any axis and seam") {
  const auto [given, seam_key] = GENERATE(table<Round, std::string>({
      {{{0, 0, 0}, {0, 1, 0}, {0, 0, -1}}, ""},
      {{{0, 1, 0}, {0, 0, -2}, {1, 0, 0}}, ""},
      {{{0, 1, 0}, {1, 1, 1}, {0, 0, -1}}, ""},
      {{{0.3, -1, 2}, {1, -2, 0.5}, {3, 1, 1}}, R"("seam": [3, 1, 1])"},
  }));
  const Round round = given;
  const std::string seam = seam_key;
  CAPTURE(round.axis);
  const auto error = [&](const char* keys, const Formula& v_and_w) {
    return error_from(mapped(filled(keys, round.origin, round.axis) + ", " + seam),
                      [&](const Vec3d& p) {
                        return v_and_w(p) + Vec3d{round.turn(p), 0, 0};
                      });
  };
  const auto latitude = [&](const Vec3d& p) {
    return std::asin(round.height(p) / round.distance(p));
  };
  CHECK(error(R"("type": "cylindrical", "origin": $, "axis": $)", [&](const Vec3d& p) {
          return Vec3d{0, round.height(p) / length(round.axis), round.radius(p)};
        }) < 1e-5);
  CHECK(error(R"("type": "polar", "center": $, "axis": $, "radius": 2)", [&](const Vec3d& p) {
          return Vec3d{0, round.radius(p) / 2, round.height(p)};
        }) < 1e-5);
  CHECK(error(R"("type": "conical", "apex": $, "axis": $, "slant": 4)", [&](const Vec3d& p) {
          return Vec3d{0, 1 - round.distance(p) / 4, round.radius(p)};
        }) < 1e-5);
  CHECK(error(R"("type": "spherical", "center": $, "pole": $)", [&](const Vec3d& p) {
          return Vec3d{0, 0.5 + latitude(p) / half_turn, round.distance(p)};
        }) < 1e-5);
  CHECK(error(R"("type": "spherical", "center": $, "pole": $, "projection": "equal_area")",
              [&](const Vec3d& p) {
                return Vec3d{0, 0.5 + std::sin(latitude(p)) / 2, round.distance(p)};
              }) < 1e-5);
  CHECK(error(R"("type": "spherical", "center": $, "pole": $, "projection": "mercator")",
              [&](const Vec3d& p) {
                const double north = std::log(std::tan(half_turn / 4 + latitude(p) / 2));
                return Vec3d{0, clamped(0.5 + north / (2 * half_turn)), round.distance(p)};
              }) < 2e-5);
}

TEST_CASE("each shape has its own mapping") {
  const std::string sphere = R"("type": "sphere", "center": [1, 2, 3], "radius": 2)";
  const std::string box = R"("type": "box", "min": [0, 0, 0], "max": [1, 2, 4])";
  const std::string triangle =
      R"("type": "triangle", "vertices": [[0, 0, 0], [4, 0, 0], [0, 2, 0]])";
  const std::string with_uvs = triangle + R"(, "uvs": [[1, 1], [3, 1], [1, -1]])";
  const auto [object, point, outward, uvw] = GENERATE_COPY(table<std::string, Vec3d, Vec3d, Vec3d>({
      {sphere, {1, 2, 5}, {0, 0, 1}, {0.5, 0.5, 2}},
      {sphere, {1 + std::sqrt(3), 3, 3}, {1, 0, 0}, {0.75, 2 / 3.0, 2}},
      {sphere + R"(, "mapping": {"type": "cylindrical"})", {3, 2, 3}, {1, 0, 0}, {0.75, 0, 2}},
      {sphere + R"(, "transform": [{"rotate": 90, "axis": [0, 1, 0]}, {"scale": 2}])",
       {10, 4, -2},
       {1, 0, 0},
       {0.5, 0.5, 2}},
      {R"("type": "plane", "point": [5, 1, 7], "normal": [0, 1, 0])",
       {-2, 1, 3},
       {0, 1, 1},
       {-2, -3, 0}},
      {R"("type": "quad", "origin": [1, 1, 0], "u": [2, 0, 0], "v": [1, 4, 0])",
       {2.25, 4, 0},
       {0, 0, 1},
       {0.25, 0.75, 0}},
      {triangle, {1.2, 0.4, 0}, {0, 0, 1}, {0.5, 0.3, 0}},
      {with_uvs, {1.2, 0.4, 0}, {0, 0, -1}, {1.6, 0.6, 0}},
      {with_uvs + R"(, "mapping": {"type": "barycentric"})",
       {1.2, 0.4, 0},
       {0, 0, 1},
       {0.5, 0.3, 0}},
      {triangle + R"(, "uvs": [[0, 0, 1], [1, 0, 2], [0, 1, 3]], "mapping": {"type": "vertex"})",
       {1.2, 0.4, 0},
       {0, 0, 1},
       {0.3, 0.2, 1.7}},
      // A quarter of the way across each face and three quarters up, as seen from outside.
      {box, {0.25, 1.5, 4}, {0, 0, 1}, {0.25, 0.75, 0}},
      {box, {0.75, 1.5, 0}, {0, 0, -1}, {0.25, 0.75, 0}},
      {box, {1, 1.5, 3}, {1, 0, 0}, {0.25, 0.75, 0}},
      {box, {0, 1.5, 1}, {-1, 0, 0}, {0.25, 0.75, 0}},
      {box, {0.25, 2, 1}, {0, 1, 0}, {0.25, 0.75, 0}},
      {box, {0.25, 0, 3}, {0, -1, 0}, {0.25, 0.75, 0}},
      {R"("type": "cylinder", "base": [1, 1, 0], "top": [1, 5, 0], "radius": 2)",
       {3, 2, 0},
       {1, 0, 0},
       {0.75, 0.25, 2}},
      {R"("type": "cone", "base": [0, 1, 0], "apex": [0, 5, 0], "radius": 2)",
       {0, 2, 1.5},
       {0, 0, 1},
       {0.5, 0.25, 1.5}},
      {R"("type": "disc", "center": [1, 1, 0], "normal": [0, 0, 1], "radius": 2)",
       {1, 1.5, 0},
       {0, 0, 1},
       {0.25, 0.25, 0}},
  }));
  CAPTURE(object, point);
  CHECK(gap(shown(object, point, outward), uvw) < 1e-5);
}

TEST_CASE("the nearest mapping is in force, and scales pass inward") {
  // At this point P is (1.5, 2, 0), and the quad's own coordinates are (0.25, 0.5, 0).
  const std::string quad = R"("type": "quad", "origin": [1, 0, 0], "u": [2, 0, 0], "v": [0, 4, 0])";
  const auto halving = [](int times) {
    return filled(R"("mapping": {"type": "planar", "u": [$, 0, 0]})", 1 << times);
  };
  const auto holding = [](const std::string& keys, const std::string& inner) {
    return filled(R"({"type": "add", "textures": [$], $})", inner, keys);
  };
  const std::string uvw = R"({"type": "coordinates"})";
  const std::string solid = R"({"type": "marble", "distortion": 0, "scale": 1, "colors": [0, 1]})";
  const auto marble = [](double u) { return grey(0.5 + 0.5 * std::cos(u)); };
  const std::string moved =
      R"("scale": [2, 4], "uv_transform": [{"translate": [1, 0, 0]}, {"rotate": 90, "axis": [0, 0, 1]}])";
  const std::string on_object = quad + ", " + halving(1);
  const auto [object, texture, expected] = GENERATE_COPY(table<std::string, std::string, Vec3d>({
      {quad, solid, marble(1.5)},
      {on_object, solid, marble(0.75)},
      {on_object, uvw, {0.75, 2, 0}},
      {filled(R"("type": "group", "objects": [{$}], $)", quad, halving(1)), uvw, {0.75, 2, 0}},
      {filled(R"("type": "group", "objects": [{$}], $)", on_object, halving(3)), uvw, {0.75, 2, 0}},
      {on_object, holding(halving(2), uvw), {0.375, 2, 0}},
      {on_object, holding(halving(2), holding(halving(3), uvw)), {0.1875, 2, 0}},
      {quad, holding(moved, uvw), {-2, 1.5, 0}},
      {quad, holding(moved, R"({"type": "coordinates", "scale": [3, 1]})"), {-6, 1.5, 0}},
      {quad, holding(R"("scale": 2)", solid), marble(3)},
      {quad, holding(R"("scale": 2)", holding(halving(1), uvw)), {0.75, 2, 0}},
      {quad,
       filled(R"({"type": "checker", "even": $, "odd": $, "scale": 3})", uvw, uvw),
       {0.75, 1.5, 0}},
      {quad,
       filled(R"({"type": "diamond", "blend": "linear", "rotation": 0, "texture": $})", solid),
       marble(0.25)},
  }));
  CAPTURE(object, texture);
  CHECK(gap(shown(object, {1.5, 2, 0}, {0, 0, 1}, texture), expected) < 1e-5);
}

}  // namespace veneer::test
