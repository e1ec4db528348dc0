#pragma once

// Plain double-precision arithmetic for working out what a test expects.

#include <cstdint>
#include <functional>
#include <numbers>
#include <ostream>
#include <random>
#include <vector>

#include "math/vec.hpp"

namespace veneer {

inline std::ostream& operator<<(std::ostream& stream, const Vec3d& v) {
  return stream << '[' << v.x << ", " << v.y << ", " << v.z << ']';
}

}  // namespace veneer

namespace veneer::test {

inline constexpr double half_turn = std::numbers::pi;

inline double radians(double degrees) { return degrees * half_turn / 180; }
inline double fraction(double x) { return x - std::floor(x); }
inline double clamped(double x) { return std::clamp(x, 0.0, 1.0); }
inline bool is_odd(double x) { return fraction(x / 2) >= 0.5; }
inline Vec3d grey(double level) { return Vec3d::all(level); }

inline double smooth_step(double from, double to, double x) {
  const double t = clamped((x - from) / (to - from));
  return t * t * (3 - 2 * t);
}

inline double decoded_srgb(double x) {
  return x <= 0.04045 ? x / 12.92 : std::pow((x + 0.055) / 1.055, 2.4);
}

/// The largest difference between components. Infinite if any is NaN.
inline double gap(const Vec3d& a, const Vec3d& b) {
  return std::isnan(length(a - b)) ? HUGE_VAL : largest(abs(a - b));
}

/// Seeded points in the cube from −reach to reach. A float holds each coordinate exactly.
inline std::vector<Vec3d> scattered(int count, double reach, std::uint32_t seed = 1) {
  std::mt19937 generator(seed);
  const auto next = [&] {
    return double{static_cast<float>((static_cast<double>(generator()) * 0x1p-31 - 1) * reach)};
  };
  std::vector<Vec3d> points(count);
  for (Vec3d& point : points) point = {next(), next(), next()};
  return points;
}

}  // namespace veneer::test
