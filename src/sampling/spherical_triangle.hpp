#pragma once

#include "sampling/warp.hpp"

namespace veneer {

/// The directions between three unit vectors.
struct SphericalTriangle {
  Vec3 a, b, c;

  /// By Van Oosterom and Strackee: tan(Ω/2) = |a·(b×c)|/(1 + a·b + b·c + c·a).
  Float solid_angle() const {
    return 2 * atan2(abs(dot(a, cross(b, c))), 1 + dot(a, b) + dot(b, c) + dot(c, a));
  }

  /// Arvo's uniform sampling (1995). `part` is uniform in [0, solid angle), and `random` in [0, 1).
  Vec3 sample(Float part, Float random) const {
    // Find the point `far`, at an angle t along the side from a to c, that cuts off `part`.
    // For that smaller triangle, the formula above is linear in tan(t/2) = rise/run.
    const Vec3 along = normalize(perpendicular_part(c, a));
    const Float sine = sin_turns(part * (0.25f / pi));
    const Float rise = (1 + dot(a, b)) * sine;
    const Float run =
        abs(dot(a, cross(b, along))) * cos_turns(part * (0.25f / pi)) - dot(b, along) * sine;
    const Vec3 far = normalize(a * (square(run) - square(rise)) + along * (2 * rise * run));

    const Cone rim{max(1 - dot(b, far), 0) * random};
    return b * rim.cosine() + normalize(perpendicular_part(far, b)) * sqrt(rim.sine2());
  }
};

}  // namespace veneer
