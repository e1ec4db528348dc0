#pragma once

#include <limits>

#include "math/affine.hpp"

namespace veneer {

/// An axis-aligned box, empty at first.
struct Bounds {
  Vec3d low = Vec3d::all(std::numeric_limits<double>::infinity());
  Vec3d high = -low;

  /// The box that reaches this far each way from the origin.
  static Bounds around_origin(const Vec3d& reach) { return {-reach, reach}; }

  /// Of a circle round the origin.
  static Bounds of_circle(const Vec3d& axis, double radius) {
    const auto reach = [&](const Vec3d& along) {
      return radius * length(cross(normalize(axis), along));
    };
    return around_origin({reach({1, 0, 0}), reach({0, 1, 0}), reach({0, 0, 1})});
  }

  bool empty() const { return low.x > high.x; }
  bool within(double reach) const { return empty() || largest(max(-low, high)) <= reach; }
  Vec3d center() const { return (low + high) * 0.5; }
  /// The radius of the sphere round the box.
  double radius() const { return length(high - low) / 2; }

  void add(const Vec3d& point) { add({point, point}); }
  void add(const Bounds& other) { *this = {min(low, other.low), max(high, other.high)}; }

  /// Larger by enough to cover the rounding to floats, and the slack at a flat shape's edge.
  Bounds padded() const {
    const Vec3d padding = Vec3d::all(1e-5 * largest(max(abs(low), abs(high))));
    return {low - padding, high + padding};
  }

  Bounds transformed(const Transform& transform) const {
    if (empty()) return {};
    const Transform magnitudes{abs(transform.x), abs(transform.y), abs(transform.z)};
    const Vec3d reach = magnitudes.vector((high - low) * 0.5);
    const Vec3d middle = transform.point(center());
    return {middle - reach, middle + reach};
  }
};

inline Bounds overlap_of(const Bounds& a, const Bounds& b) {
  const Bounds both{max(a.low, b.low), min(a.high, b.high)};
  return largest(both.low - both.high) > 0 ? Bounds{} : both;
}

}  // namespace veneer
