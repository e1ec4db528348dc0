#pragma once

#include <functional>

#include "math/hash.hpp"
#include "support/numbers.hpp"

namespace veneer::test {

/// Independent numbers for the `index`th batch of a test.
inline Vec3 random_batch(int index) {
  const Int bits = hash(lane_numbers() + index * lanes, 7);
  return {unit_interval(bits), unit_interval(hash(bits, 1)), unit_interval(hash(bits, 2))};
}

/// A direction of no length stands for a sample that was lost.
using DrawDirections = std::function<Vec3(const Vec3& random)>;
using DirectionPdf = std::function<Float(const Vec3& direction)>;

/// Pearson's test of drawn directions against a density, over bins of equal area on the sphere.
/// Gives the statistic in standard deviations above its mean, so that under 4 passes.
inline double chi_square_score(const DrawDirections& draw, const DirectionPdf& pdf) {
  constexpr int side = 20;
  constexpr int samples = 65536;
  constexpr int lost = side * side;
  std::vector<double> seen(lost + 1);
  for (int batch = 0; batch < samples / lanes; ++batch) {
    const Vec3 directions = draw(random_batch(batch));
    for (int lane = 0; lane < lanes; ++lane) {
      const Vec3d d = in_lane(directions, lane).as<double>();
      const auto bin = [](double share) {
        return std::min(static_cast<int>(share * side), side - 1);
      };
      ++seen[length(d) > 0.5 ? bin(clamped(0.5 + d.y / 2)) * side +
                                   bin(fraction(std::atan2(d.z, d.x) / (2 * half_turn)))
                             : lost];
    }
  }

  constexpr int points = 4096;  // in each bin, on a Fibonacci lattice
  std::vector<double> expected(lost + 1);
  expected[lost] = samples;
  for (int bin = 0; bin < lost; ++bin) {
    const auto [row, column] = std::div(bin, side);
    Float sum = 0;
    for (int first = 0; first < points; first += lanes) {
      const Int index = lane_numbers() + first;
      const Float y =
          (static_cast<float>(row) + (to_float(index) + 0.5f) / points) * (2.0f / side) - 1;
      const Float turns = (static_cast<float>(column) + unit_interval(index * 0x9e3779b9U)) / side;
      sum += pdf({sqrt(1 - y * y) * cos_turns(turns), y, sqrt(1 - y * y) * sin_turns(turns)});
    }
    for (const float part : sum.each())
      expected[bin] += part * (4 * half_turn / lost / points * samples);
    expected[lost] -= expected[bin];
  }

  // Bins that expect few are pooled with the lost samples, where the integral's error also falls.
  double statistic = 0;
  double freedom = 0;
  for (int bin = 0; bin < lost; ++bin) {
    if (expected[bin] < 10) {
      expected[lost] += expected[bin];
      seen[lost] += seen[bin];
    } else {
      statistic += std::pow(seen[bin] - expected[bin], 2) / expected[bin];
      ++freedom;
    }
  }
  statistic +=
      std::pow(seen[lost] - expected[lost], 2) / (std::abs(expected[lost]) + 0.01 * samples);
  // By Wilson and Hilferty, the cube root is nearly normal.
  return (std::cbrt(statistic / freedom) - 1 + 2 / (9 * freedom)) / std::sqrt(2 / (9 * freedom));
}

}  // namespace veneer::test
