// Seeds, patterns of cells, and the mappings that go with them.

#include <set>

#include "support/catch.hpp"
#include "support/shots.hpp"

namespace veneer::test {

TEST_CASE("a seed shows another piece of the same stuff, and 0 is the original") {
  const std::string type =
      GENERATE("noise", "cells", "marble", "wood", "granite", "stucco", "dents", "clouds");
  const auto seeded = [&](const std::string& seed) {
    return filled(R"({"type": "$", "seed": $})", type, seed);
  };
  CAPTURE(type);
  CHECK(error_between(seeded("0"), filled(R"({"type": "$"})", type)) == 0);
  CHECK(error_between(seeded("1"), seeded("2")) > 0.05);

  const auto twins_gap = [&](const std::string& seed) {
    const Image both =
        Shot{.objects = filled(R"({"type": "group", "material": $, "objects": [{"type": "quad"},
                                                 {"type": "quad", "transform": [{"translate": [1, 0, 0]}]}]})",
                               seeded(seed)),
             .camera = looking({1, 0.5, 5}, {1, 0.5, 0}, 1),
             .ambient = "1",
             .width = 32,
             .height = 16}
            .picture();
    return pixels_off(
        both, [&](int x, int y) { return rgb(both, (x + 16) % 32, y); }, 0.002);
  };
  CHECK(twins_gap("1") == 0);
  CHECK(twins_gap(R"("object")") > 100);
}

TEST_CASE("variation gives each cell one shade, within its range") {
  const std::string pattern =
      GENERATE(R"("checker", "even": 1, "odd": 1)", R"("tile", "tile": 1)", R"("dots", "dot": 1)",
               R"("hexagon", "first": 1, "second": 1, "third": 1)",
               R"("planks", "board": 1, "width": 1, "length": 1e5)");
  std::vector<Vec3d> points;
  for (int i = 0; i < 64; ++i)
    points.insert(points.end(), {{i + 0.4, 0.55, 0}, {i + 0.5, 0.65, 0}});
  const std::vector<Vec3d> colors =
      colors_at(filled(R"({"type": $, "variation": 0.25, "scale": 1})", pattern), points);
  std::set<double> shades;
  CAPTURE(pattern);
  for (std::size_t i = 0; i < colors.size(); i += 2) {
    CHECK(colors[i].x == colors[i + 1].x);
    shades.insert(colors[i].x);
  }
  CHECK(shades.size() == 64);
  CHECK((*shades.begin() >= 0.75 && *shades.begin() < 0.8 && *shades.rbegin() > 1.2 &&
         *shades.rbegin() <= 1.25));
}

TEST_CASE("the variation of cells does not go with the label that colours them") {
  std::vector<Vec3d> points(4096);
  for (std::size_t i = 0; i < points.size(); ++i)
    points[i] = {0.37 * static_cast<double>(i % 64), 0.37 * static_cast<double>(i >> 6U), 0};
  double sum = 0;
  for (const Vec3d& color :
       colors_at(R"({"type": "cells", "feature": "label", "variation": 1})", points))
    sum += color.x;
  CHECK(sum / 4096 == Approx(0.5).margin(0.03));  // it would be 2/3 if they went together
}

TEST_CASE("cell gives the distance to a joint, in the units before the pattern's scale") {
  const auto distance = [](const std::string& pattern, const Vec3d& point) {
    return color_at(filled(R"({"type": "cell", "pattern": {"type": $}})", pattern), point).x;
  };
  // Bricks are 0.5 by 0.25, with mortar along the first 0.05 of each side.
  const std::string brick = R"("brick", "scale": [2, 4], "mortar_width": [0.1, 0.2])";
  CHECK(distance(brick, {0.25, 0.12, 0}) == Approx(0.07).margin(1e-5));
  CHECK(distance(brick, {0.48, 0.15, 0}) == Approx(0.02).margin(1e-5));
  CHECK(distance(brick, {0.26, 0.4, 0}) == Approx(-0.01).margin(1e-5));
  CHECK(distance(R"("hexagon", "scale": 2)", {0.1, 0, 0}) == Approx(0.15).margin(1e-5));
  CHECK(distance(R"("planks", "width": 1, "length": 1000, "gap_width": 0.1)", {1.25, 3, 0}) ==
        Approx(0.2).margin(1e-5));
}

TEST_CASE("boards fill a floor but for their gaps, and the texture inside runs along each") {
  const std::string layout = GENERATE("straight", "herringbone");
  const auto planks = [&](const std::string& board) {
    return filled(
        R"({"type": "planks", "layout": "$", "width": 1, "length": 4, "gap_width": 0.1, "board": $, "gap": 0})",
        layout, board);
  };
  std::vector<Vec3d> points;
  points.reserve(40'000);
  for (int i = 0; i < 40'000; ++i)
    points.push_back(
        {std::fmod(i * 0.7548777, 1) * 80 - 40, std::fmod(i * 0.5698403, 1) * 80 - 40, 0});
  double sum = 0;
  for (const Vec3d& color : colors_at(planks("1"), points)) sum += color.x;
  CHECK(sum / 40'000 == Approx(0.9 * 3.9 / 4).margin(0.005));

  // A step along v is all along a straight board, and at 45° to one in a herringbone.
  const std::vector<Vec3d> inside =
      colors_at(planks(R"({"type": "coordinates"})"), {{0.3, 1.3, 0}, {0.3, 1.31, 0}});
  const Vec3d step = abs(inside[1] - inside[0]) * 100.0;
  CHECK(gap(step, layout == "straight" ? Vec3d{0, 1, 0} : normalize(Vec3d{1, 1, 0})) < 1e-3);
}

TEST_CASE("with pieces, each tile shows its own part of the texture") {
  const auto step_between_tiles = [](bool pieces) {
    const std::vector<Vec3d> seen = colors_at(
        filled(R"({"type": "tile", "scale": 1, "pieces": $, "tile": {"type": "coordinates"}})",
               pieces),
        {{0.5, 0.5, 0}, {0.75, 0.5, 0}, {1.5, 0.5, 0}});
    CHECK(gap(seen[1] - seen[0], {0.25, 0, 0}) < 1e-5);
    return seen[2] - seen[0];
  };
  CHECK(gap(step_between_tiles(false), {1, 0, 0}) < 1e-5);
  CHECK(gap(step_between_tiles(true), {1, 0, 0}) > 0.1);
}

TEST_CASE("the box mapping is upright on each side, and the board mapping follows the longest") {
  const auto uvw = [](const std::string& mapping, const Vec3d& point, const Vec3d& normal) {
    return rgb(
        Shot{.objects = filled(
                 R"({"type": "box", "min": [0, 0, 0], "max": [4, 1, 2], "mapping": {"type": "$"}})",
                 mapping),
             .camera = looking(point + normal, point)}
            .aov(Aov::uv));
  };
  CHECK(gap(uvw("box", {3, 0.25, 2}, {0, 0, 1}), {3, 0.25, 2}) < 1e-5);
  CHECK(gap(uvw("box", {4, 0.25, 0.5}, {1, 0, 0}), {-0.5, 0.25, 4}) < 1e-5);
  CHECK(gap(uvw("box", {3, 0.25, 0}, {0, 0, -1}), {-3, 0.25, 0}) < 1e-5);
  CHECK(gap(uvw("box", {3, 1, 0.5}, {0, 1, 0}), {3, -0.5, 1}) < 1e-5);
  CHECK(gap(uvw("board", {3, 1, 0.75}, {0, 1, 0}), {-0.25, 1, 0.5}) < 1e-5);
}

}  // namespace veneer::test
