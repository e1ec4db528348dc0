#pragma once

#include <numbers>
#include <optional>

#include "math/vec.hpp"

namespace veneer {

/// p → x·p.x + y·p.y + z·p.z + offset. Scenes compose these in double and apply them in float.
template <class T>
struct Affine {
  Vec<T> x{1, 0, 0};
  Vec<T> y{0, 1, 0};
  Vec<T> z{0, 0, 1};
  Vec<T> offset{0, 0, 0};

  template <class U>
  auto vector(const Vec<U>& v) const {
    return x * v.x + y * v.y + z * v.z;
  }
  template <class U>
  auto point(const Vec<U>& p) const {
    return vector(p) + offset;
  }
  /// Multiplies by the transpose, which takes a normal from the output space to the input space.
  template <class U>
  auto transposed(const Vec<U>& v) const {
    return Vec{dot(x, v), dot(y, v), dot(z, v)};
  }

  Affine then(const Affine& next) const {
    return {next.vector(x), next.vector(y), next.vector(z), next.point(offset)};
  }

  template <class U>
  Affine<U> as() const {
    return {x.template as<U>(), y.template as<U>(), z.template as<U>(), offset.template as<U>()};
  }

  bool only_translates() const {
    return x == Vec<T>{1, 0, 0} && y == Vec<T>{0, 1, 0} && z == Vec<T>{0, 0, 1};
  }
  bool is_identity() const { return only_translates() && offset == Vec<T>{0, 0, 0}; }
};

using Transform = Affine<double>;

inline constexpr double degrees_in_radian = 180 / std::numbers::pi;

Transform translation(const Vec3d& offset);
Transform scaling(const Vec3d& factors);
/// Anticlockwise, seen from the tip of `axis`. Quarter turns are exact.
Transform rotation(double degrees, const Vec3d& axis);
inline double determinant(const Transform& t) { return dot(t.x, cross(t.y, t.z)); }
/// The geometric mean of its scale factors.
inline double mean_scale(const Transform& t) { return std::cbrt(std::abs(determinant(t))); }
/// Nothing if the transform flattens space.
std::optional<Transform> inverse(const Transform& transform);

}  // namespace veneer
