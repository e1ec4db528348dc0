#pragma once

#include <optional>

#include "mapping/mesh_faces.hpp"
#include "math/bounds.hpp"
#include "math/dual.hpp"
#include "params/type.hpp"

namespace veneer {

/// What a point on a triangle takes from the vertices.
struct TrianglePoint {
  DualVec weights;
  std::optional<DualVec> uvw{};
  std::optional<MeshFaces> faces{};  ///< if it is on a mesh, for what is seldom needed
};

/// For a shape that works out its own coordinates when it is hit. They stand where a triangle's
/// would, so that the vertex and barycentric mappings both give them.
inline TrianglePoint given_coordinates(const DualVec& uvw) { return {uvw, uvw}; }

/// What has become of points on a surface that has been displaced.
struct Displaced {
  Vec3 normal;            ///< of its triangles, smoothed
  Float spacing;          ///< of their vertices
  bool has_moved = true;  ///< if not, an enclosing material has only tilted the normal
};

/// Points on one shape, in object space, as they were before any displacement.
struct SurfacePoint {
  DualVec offset;  ///< from `center`, so that a shape far from the origin keeps its precision
  Vec3 normal;     ///< the shading normal, on the shape's front
  std::optional<TrianglePoint> triangle;
  Vec3d center;
  const TexCoordMapper* own_mapper;
  int object = 0;
  const Bounds* bounds = nullptr;  ///< of the shape, from its centre
  bool is_within_bounds = true;    ///< unless a material has moved the points
  std::optional<Displaced> displaced{};

  /// One of a mesh's attributes, if the point is on a mesh that has it.
  std::optional<Vec3> from_vertices(MeshAttribute MeshPart::*attribute) const {
    if (!triangle || !triangle->faces) return std::nullopt;
    const auto values = triangle->faces->values(triangle->faces->part->*attribute);
    if (!values) return std::nullopt;
    return interpolated(*values, triangle->weights.y.value, triangle->weights.z.value);
  }

  /// P − origin
  DualVec from(const Vec3d& origin) const { return offset + (center - origin).as<float>(); }
};

/// Turns points on a surface into texture coordinates (u, v, w).
class TexCoordMapper {
 public:
  virtual ~TexCoordMapper() = default;
  virtual std::string_view name() const = 0;
  virtual DualVec map(const SurfacePoint& point) const = 0;
  /// A box round the coordinates of the whole shape. It is empty if none is known.
  virtual Bounds range(const SurfacePoint& /*point*/) const { return {}; }
  /// Whether coordinates handed down by an enclosing texture, such as `planks`, replace its own.
  virtual bool yields_to_parent() const { return false; }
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
/// A vertex mapper under a shape's own name, which must outlive it. See `given_coordinates`.
MapperPtr given_mapper(std::string_view name);
/// For a mesh's further sets of coordinates, which are numbered from 1.
MapperPtr vertex_mapper(std::size_t set);
/// uvw = xyz
const TexCoordMapper& identity_mapper();

/// Points on a flat sheet whose coordinates are their position, for drawing a texture by itself.
inline SurfacePoint on_flat_sheet(const DualVec& uvw) {
  return {uvw, {0, 0, 1}, std::nullopt, {0, 0, 0}, &identity_mapper()};
}

}  // namespace veneer
