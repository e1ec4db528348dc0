#pragma once

#include "noise/tables.hpp"
#include "support/numbers.hpp"

namespace veneer::test {

/// Perlin's noise of 2002 in double precision, as a weighted sum over the corners of a cell.
inline double reference_noise(const Vec3d& p) {
  const auto ease = [](double t) { return t * t * t * (10 - 15 * t + 6 * t * t); };
  double sum = 0;
  for (int corner = 0; corner < 8; ++corner) {
    const Vec3d at = floor(p) + Vec<int>{corner & 1, corner >> 1 & 1, corner >> 2}.as<double>();
    int hash = 0;
    for (const double whole : {at.x, at.y, at.z}) {
      hash = permutation[(hash + static_cast<int>(whole)) & 255];
    }
    hash &= 15;

    // The gradient lies in the plane xy, xz or yz, and the two low bits give its signs.
    const auto [x, y, z] = p - at;
    const std::array<std::array<double, 2>, 5> planes{{{x, y}, {x, z}, {y, z}, {y, x}, {y, z}}};
    const auto [first, second] = planes[hash < 12 ? hash / 4 : 3 + hash % 2];
    const double slope = ((hash & 1) == 0 ? first : -first) + ((hash & 2) == 0 ? second : -second);
    sum += slope * ease(1 - std::abs(x)) * ease(1 - std::abs(y)) * ease(1 - std::abs(z));
  }
  return sum;
}

/// The fractal keys, and the sums F and G that they define.
struct ReferenceFractal {
  int octaves = 1;
  double lacunarity = 2;
  double gain = 0.5;
  bool absolute = false;

  double sum(const Vec3d& p) const {
    double total = 0;
    for (int i = 0; i < octaves; ++i) {
      const double n = reference_noise(p * std::pow(lacunarity, i));
      total += std::pow(gain, i) * (absolute ? std::abs(n) : n);
    }
    return total;
  }
  double mean(const Vec3d& p) const { return sum(p) * (1 - gain) / (1 - std::pow(gain, octaves)); }
};

}  // namespace veneer::test
