#pragma once

#include "math/dual.hpp"

namespace veneer {

/// The unit step in the picture over which `v` changes most: the leading eigenvector of the
/// matrix of dot products of its derivatives. The step at right angles changes it least.
inline ScreenStep steepest_step(const DualVec& v) {
  const Vec3 dx = dx_of(v);
  const Vec3 dy = dy_of(v);
  const Float xx = dot(dx, dx);
  const Float yy = dot(dy, dy);
  const Float unit = 1 / (xx + yy + tiny);  // keeps the squares below in range at any scale
  const Float half_gap = (xx - yy) * 0.5f * unit;
  const Float xy = dot(dx, dy) * unit;
  const Float along_axis = abs(half_gap) + sqrt(square(half_gap) + square(xy)) + 1e-6f;
  const Float inverse = 1 / sqrt(square(along_axis) + square(xy));
  const Mask wide = half_gap >= 0;
  return {select(wide, along_axis, xy) * inverse, select(wide, xy, along_axis) * inverse};
}

inline ScreenStep quarter_turn(const ScreenStep& step) { return {-step.y, step.x}; }

/// What one sample covers in some coordinates: a rectangle with these two sides.
struct Footprint {
  Vec3 major = Vec3::all(0);
  Vec3 minor = Vec3::all(0);

  Footprint() = default;
  explicit Footprint(const DualVec& coordinates) {
    const ScreenStep step = steepest_step(coordinates);
    major = change_over(coordinates, step);
    minor = change_over(coordinates, quarter_turn(step));
  }

  /// One of `count` equal pieces, cut across the long side.
  Footprint piece(Float count) const {
    Footprint result = *this;
    result.major = major / count;
    return result;
  }

  /// The sides of the axis-aligned box with the same variance along each axis.
  Vec3 box() const {
    const Vec3 squares = major * major + minor * minor;
    return {sqrt(squares.x), sqrt(squares.y), sqrt(squares.z)};
  }

  /// The length of the change in dot(direction, coordinates) over the footprint.
  Float width_along(const Vec3& direction) const {
    return sqrt(square(dot(major, direction)) + square(dot(minor, direction)));
  }
};

/// The mean of sample(point, lanes) at the centres of `count` pieces of the segment `span`.
/// Each lane has its own count, so that its result does not depend on its neighbours.
template <class Sample>
Vec3 mean_along(const Vec3& center, const Vec3& span, Float count, Mask active, Sample sample) {
  const Float share = 1 / count;
  Vec3 sum = Vec3::all(0);
  for (Float piece = 0.5f; any(active); piece += 1, active &= piece < count) {
    sum += only(active, sample(center + span * (piece * share - 0.5f), active));
  }
  return {sum.x / count, sum.y / count, sum.z / count};
}

/// The mean of sample(piece, lanes) over pieces of the footprint of `p`, cut across its long side.
/// count_for(major, minor) says how many, from the lengths of its sides.
template <class Count, class Sample>
Vec3 mean_of_pieces(const DualVec& p, Mask active, Count count_for, Sample sample) {
  const ScreenStep step = steepest_step(p);
  const Vec3 major = change_over(p, step);
  const Float count = count_for(length(major), length(change_over(p, quarter_turn(step))));
  const Vec3 cut_off = major * (1 - 1 / count);
  const Vec3 dx = dx_of(p) - cut_off * step.x;
  const Vec3 dy = dy_of(p) - cut_off * step.y;
  return mean_along(value_of(p), major, count, active, [&](const Vec3& point, Mask wanted) {
    return sample(with_derivatives(point, dx, dy), wanted);
  });
}

}  // namespace veneer
