#include <set>

#include "sampling/sampler.hpp"
#include "support/catch.hpp"
#include "support/numbers.hpp"

namespace veneer::test {
namespace {

std::vector<Vec3f> points_of(int pixel, int count, int depth, int use) {
  std::vector<Vec3f> points;
  for (int first = 0; first < count; first += lanes) {
    const Vec3 batch =
        Sampler(Sampler::seed_of_pixel(pixel, 3, 0), lane_numbers() + first).point(depth, use);
    for (int lane = 0; lane < lanes; ++lane) points.push_back(in_lane(batch, lane));
  }
  return points;
}

TEST_CASE("2ⁿ points put one in each box of area 2⁻ⁿ, of every shape") {
  const int count = GENERATE(16, 256, 4096);
  const std::vector<Vec3f> points = points_of(count, count, 2, 5);
  for (int columns = 1; columns <= count; columns *= 2) {
    const int rows = count / columns;
    std::set<std::pair<int, int>> boxes;
    for (const Vec3f& p : points) {
      boxes.emplace(static_cast<int>(p.x * static_cast<float>(columns)),
                    static_cast<int>(p.y * static_cast<float>(rows)));
    }
    CHECK(std::ssize(boxes) == count);
  }
}

TEST_CASE("points for different depths or uses are independent in every pixel") {
  const auto [depth, use] = GENERATE(table<int, int>({{0, 1}, {1, 0}, {0, -1}, {7, 900}}));
  constexpr int count = 16384;
  for (int pixel = 0; pixel < 32; ++pixel) {
    const std::vector<Vec3f> first = points_of(pixel, count, 0, 0);
    const std::vector<Vec3f> second = points_of(pixel, count, depth, use);
    double below_diagonal = 0;
    double product = 0;
    for (int i = 0; i < count; ++i) {
      below_diagonal += first[i].x < second[i].x ? 1 : 0;
      product += first[i].y * second[i].y;
    }
    // Five standard deviations of plain random numbers.
    CHECK(below_diagonal / count == Approx(0.5).margin(0.02));
    CHECK(product / count == Approx(0.25).margin(0.009));
  }
}

}  // namespace
}  // namespace veneer::test
