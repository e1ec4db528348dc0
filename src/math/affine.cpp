#include "math/affine.hpp"

#include <numbers>

namespace veneer {

Transform translation(const Vec3d& offset) { return {.offset = offset}; }

Transform scaling(const Vec3d& factors) {
  return {{factors.x, 0, 0}, {0, factors.y, 0}, {0, 0, factors.z}};
}

Transform rotation(double degrees, const Vec3d& axis) {
  const auto snapped = [](double x) { return std::abs(x) < 1e-14 ? 0 : x; };
  const double angle = std::fmod(degrees, 360) * std::numbers::pi / 180;
  const double cosine = snapped(std::cos(angle));
  const double sine = snapped(std::sin(angle));
  const Vec3d unit = normalize(axis);
  const auto turned = [&](const Vec3d& v) {  // Rodrigues' formula
    return v * cosine + cross(unit, v) * sine + unit * (dot(unit, v) * (1 - cosine));
  };
  return {turned({1, 0, 0}), turned({0, 1, 0}), turned({0, 0, 1})};
}

std::optional<Transform> inverse(const Transform& transform) {
  const auto& [x, y, z, offset] = transform;
  const double volume = determinant(transform);
  if (!(std::abs(volume) > 1e-9 * length(x) * length(y) * length(z))) return std::nullopt;
  const Transform rows{cross(y, z) / volume, cross(z, x) / volume, cross(x, y) / volume};
  return Transform{rows.transposed(Vec3d{1, 0, 0}), rows.transposed(Vec3d{0, 1, 0}),
                   rows.transposed(Vec3d{0, 0, 1}), -rows.transposed(offset)};
}

}  // namespace veneer
