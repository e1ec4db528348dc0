#include "noise/noise.hpp"

#include <map>
#include <optional>

#include "noise/worley.hpp"
#include "support/catch.hpp"
#include "support/perlin.hpp"

namespace veneer::test {
namespace {

double noise_at(NoiseKind kind, const Vec3d& p, std::optional<float> time = {}) {
  const Vec3 point = broadcast(p.as<float>());
  return (time ? noise(kind, point, *time) : noise(kind, point))[0];
}

struct Nearest {
  double first, second, label;
};

Nearest worley_at(const Vec3d& p, int dimensions, float jitter = 1, int seed = 0) {
  const NearestPoints points = worley(broadcast(p.as<float>()), dimensions, jitter, seed);
  return {points.first[0], points.second[0], points.label[0]};
}

/// The scattered point of a cell, located from its distances to three places where it is nearest.
Vec3d point_of_cell(const Vec3d& cell, int dimensions) {
  constexpr float jitter = 0.125f;
  constexpr double step = 0.25;
  const Vec3d middle = cell + grey(0.5);
  const auto distance2 = [&](const Vec3d& offset) {
    return std::pow(worley_at(middle + offset, dimensions, jitter).first, 2);
  };
  const auto along = [&](const Vec3d& axis) {
    return (distance2(axis * -step) - distance2(axis * step)) / (4 * step * jitter);
  };
  return middle + Vec3d{along({1, 0, 0}), along({0, 1, 0}), along({0, 0, 1})};
}

}  // namespace

TEST_CASE("Perlin's noise has the five published check values") {
  const auto [p, expected] = GENERATE(table<Vec3d, double>({
      {{3.14, 42, 7}, 0.136919958784},
      {{-4.2, 10, 6}, 0.14208},
      {{0.5, 0.5, 0.5}, -0.25},
      {{1.25, -3.75, 0.37}, -0.135394175241},
      {{123.456, 789.012, 9.1}, -0.434699516354},
  }));
  CHECK(reference_noise(p) == Approx(expected).epsilon(0).margin(1e-11));
  // Rounding the point to floats moves it by up to 2⁻²⁴ of its size.
  CHECK(noise_at(NoiseKind::perlin, p) == Approx(expected).margin(1e-6 + 1e-7 * length(p)));
}

TEST_CASE("Perlin's noise equals the reference everywhere") {
  for (const Vec3d& p : scattered(5000, GENERATE(2, 600))) {
    REQUIRE(noise_at(NoiseKind::perlin, p) == Approx(reference_noise(p)).margin(4e-6));
  }
}

TEST_CASE("every kind of noise is repeatable, continuous and in range") {
  const auto kind =
      GENERATE(NoiseKind::perlin, NoiseKind::classic, NoiseKind::value, NoiseKind::kensler);
  const bool has_time = GENERATE(false, true);
  CAPTURE(kind, has_time);
  const auto at = [&](const Vec3d& p, double time) {
    return noise_at(kind, p, has_time ? std::optional(static_cast<float>(time)) : std::nullopt);
  };
  const std::vector<Vec3d> points = scattered(2000, 300);
  double sum = 0;
  double squares = 0;
  for (const Vec3d& p : points) {
    const double time = p.x - p.y;
    const double value = at(p, time);
    sum += value;
    squares += value * value;
    REQUIRE(std::abs(value) <= 1.04);  // Perlin's own reaches 1.036
    REQUIRE(at(p, time) == value);
    if (kind != NoiseKind::value) REQUIRE(std::abs(at(floor(p), std::floor(time))) < 1e-6);

    // A jump could only be at a cell's wall.
    constexpr double h = 1.0 / 1024;
    for (const Vec3d& axis : {Vec3d{1, 0, 0}, Vec3d{0, 1, 0}, Vec3d{0, 0, 1}}) {
      const Vec3d wall = p + (floor(p) - p) * axis;
      REQUIRE(std::abs(at(wall + axis * h, time) - at(wall - axis * h, time)) < 8 * h);
    }
    REQUIRE(std::abs(at(p, std::floor(time) + h) - at(p, std::floor(time) - h)) < 8 * h);
  }
  CHECK(std::abs(sum / 2000) < 0.04);
  CHECK(std::sqrt(squares / 2000) > 0.12);
  CHECK((at(points[0], 0.3) != at(points[0], 0.8)) == has_time);
}

TEST_CASE("a lane's noise does not depend on its neighbours") {
  const auto kind =
      GENERATE(NoiseKind::perlin, NoiseKind::classic, NoiseKind::value, NoiseKind::kensler);
  const Float step = to_float(lane_numbers()) - 2.3f;
  const Vec3 p{step * 0.4f, step * -37.1f, step * 3.3f};
  for (int lane = 0; lane < lanes; ++lane) {
    const Vec3 alone = broadcast(in_lane(p, lane));
    CHECK(noise(kind, p)[lane] == noise(kind, alone)[0]);
    CHECK(worley(p, 3, 1, 0).second[lane] == worley(alone, 3, 1, 0).second[0]);
  }
}

TEST_CASE("classic noise has unit gradients at the lattice") {
  constexpr double h = 1.0 / 1024;
  for (const Vec3d& p : scattered(50, 8)) {
    const auto slope = [&](const Vec3d& step) {
      return (noise_at(NoiseKind::classic, floor(p) + step) -
              noise_at(NoiseKind::classic, floor(p) - step)) /
             (2 * h);
    };
    CHECK(length(Vec3d{slope({h, 0, 0}), slope({0, h, 0}), slope({0, 0, h})}) ==
          Approx(1).margin(0.01));
  }
}

TEST_CASE("Worley's noise finds the two points that a search of all the cells finds") {
  const int dimensions = GENERATE(2, 3);
  const Vec3d used{1, 1, dimensions == 3 ? 1.0 : 0.0};
  std::vector<Vec3d> sites;
  for (int i = 0; i < (dimensions == 3 ? 1000 : 100); ++i) {
    const Vec3d cell = Vec<int>{i % 10 - 5, i / 10 % 10 - 5, i / 100 - 5}.as<double>();
    sites.push_back(point_of_cell(cell, dimensions));
    REQUIRE(floor(sites.back()) == cell);
  }
  std::map<std::size_t, double> labels;
  for (const Vec3d& p : scattered(1000, 2)) {
    std::vector<std::pair<double, std::size_t>> by_distance(sites.size());
    for (std::size_t i = 0; i < sites.size(); ++i) {
      by_distance[i] = {length((sites[i] - p) * used), i};
    }
    std::partial_sort(by_distance.begin(), by_distance.begin() + 2, by_distance.end());
    const Nearest found = worley_at(p, dimensions);
    REQUIRE(found.first == Approx(by_distance[0].first).margin(1e-5));
    REQUIRE(found.second == Approx(by_distance[1].first).margin(1e-5));
    REQUIRE(labels.try_emplace(by_distance[0].second, found.label).first->second == found.label);
  }
  CHECK(labels.begin()->second != labels.rbegin()->second);
  CHECK(worley_at({0, 0, 0}, dimensions, 1, 7).first != worley_at({0, 0, 0}, dimensions).first);
}

}  // namespace veneer::test
