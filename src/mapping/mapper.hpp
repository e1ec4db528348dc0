#pragma once

#include <optional>

#include "math/dual.hpp"
#include "params/type.hpp"

namespace veneer {

/// What a point on a triangle takes from the vertices.
struct TrianglePoint {
  DualVec weights;
  std::optional<DualVec> uvw{};
  std::optional<Color> color{};
};

/// Points on one shape, in object space.
struct SurfacePoint {
  DualVec offset;  ///< from `center`, so that a shape far from the origin keeps its precision
  Vec3 normal;     ///< the shading normal, on the shape's front
  std::optional<TrianglePoint> triangle;
  Vec3d center;
  const TexCoordMapper* own_mapper;

  /// P − origin
  DualVec from(const Vec3d& origin) const { return offset + (center - origin).as<float>(); }
};

/// Turns points on a surface into texture coordinates (u, v, w).
class TexCoordMapper {
 public:
  virtual ~TexCoordMapper() = default;
  virtual std::string_view name() const = 0;
  virtual DualVec map(const SurfacePoint& point) const = 0;
};

// The mappers that shapes have as their own.

/// Solves P = frame.point(uvw).
MapperPtr planar_mapper(const Transform& frame);
MapperPtr cylindrical_mapper(const Vec3d& origin, const Vec3d& axis);
MapperPtr conical_mapper(const Vec3d& apex, const Vec3d& axis, double slant);
MapperPtr polar_mapper(const Vec3d& axis, double radius);
const TexCoordMapper& spherical_mapper();
const TexCoordMapper& barycentric_mapper();
const TexCoordMapper& vertex_mapper();
/// uvw = xyz
const TexCoordMapper& identity_mapper();

/// Points on a flat sheet whose coordinates are their position, for drawing a texture by itself.
inline SurfacePoint on_flat_sheet(const DualVec& uvw) {
  return {uvw, {0, 0, 1}, std::nullopt, {0, 0, 0}, &identity_mapper()};
}

}  // namespace veneer
