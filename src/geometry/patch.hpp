#pragma once

#include "math/affine.hpp"

namespace veneer {

/// A piece of a shape on which points can be drawn evenly: one of a few unit surfaces, placed by
/// an affine frame. A flat one's front faces +z, and a curved one's faces outward.
struct Patch {
  enum class Kind {
    triangle,  ///< (0, 0), (1, 0) and (0, 1) in the plane z = 0
    square,    ///< x and y from 0 to 1 in that plane
    ring,      ///< the radii from `radius` to 1 in that plane
    tube,      ///< of radius 1 at z = 0, and `radius` at z = 1
    sphere,    ///< of radius 1
  };

  Kind kind;
  Transform frame;
  int face = 0;             ///< what a hit on it has as its `face`
  double radius = 0;        ///< from 0 to 1
  bool is_concave = false;  ///< a curved one's front faces inward

  Patch turned_over() const {
    Patch turned = *this;
    if (kind == Kind::tube || kind == Kind::sphere) {
      turned.is_concave = !is_concave;
    } else {
      turned.frame.z = -frame.z;
    }
    return turned;
  }

  /// The surface between two circles on one axis. Where they lie in one plane, it faces along
  /// `axis`.
  static Patch band(const Vec3d& first, double first_radius, const Vec3d& second,
                    double second_radius, const Vec3d& axis, int face = 0) {
    if (first_radius < second_radius)
      return band(second, second_radius, first, first_radius, axis, face);
    // A tube that is nearly flat would have a frame that floats cannot invert.
    const bool is_flat = length(second - first) < 1e-5 * (first_radius - second_radius);
    return {
        is_flat ? Kind::ring : Kind::tube,
        round_frame(first, is_flat ? normalize(axis) * first_radius : second - first, first_radius),
        face, second_radius / first_radius};
  }

  /// A flat patch with these edges, which faces first × second.
  static Patch flat(Kind kind, const Vec3d& corner, const Vec3d& first, const Vec3d& second,
                    int face = 0) {
    const Vec3d normal = cross(first, second);
    return {kind, {first, second, normal / std::sqrt(length(normal)), corner}, face};
  }

  /// A frame whose z is `axis`, and whose x and y are `radius` long.
  static Transform round_frame(const Vec3d& origin, const Vec3d& axis, double radius) {
    const Vec3d unit = normalize(axis);
    const Vec3d x =
        normalize(cross(unit, std::abs(unit.x) > 0.5 ? Vec3d{0, 1, 0} : Vec3d{1, 0, 0})) * radius;
    return {x, cross(unit, x), axis, origin};
  }
};

}  // namespace veneer
