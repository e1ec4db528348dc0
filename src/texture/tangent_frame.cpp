#include "texture/tangent_frame.hpp"

namespace veneer {

TangentFrame::TangentFrame(Lookup lookup) {
  lookup.log = {};
  const auto [u, v, w] = lookup.coordinates(Space::surface);
  const DualVec& position = lookup.surface->offset;

  // Inverting ∂(u, v)/∂(x, y) gives the steps in the picture that change only u, and only v.
  const Float side = sign(u.dx * v.dy - u.dy * v.dx);
  *this = {change_over(position, {v.dy * side, -v.dx * side}),
           change_over(position, {-u.dy * side, u.dx * side}), lookup.surface->normal};
}

std::optional<TangentFrame> TangentFrame::of_vertices(const Lookup& lookup) {
  const SurfacePoint& point = *lookup.surface;
  const auto along_u = point.from_vertices(&MeshPart::tangents);
  if (!along_u || lookup.mapper != nullptr) return std::nullopt;
  return TangentFrame(*along_u, point.from_vertices(&MeshPart::bitangents).value(), point.normal);
}

TangentFrame::TangentFrame(const Vec3& along_u, const Vec3& along_v, const Vec3& normal) {
  const Vec3 tangent = normalize_or(perpendicular_part(along_u, normal), any_perpendicular(normal));
  const Vec3 bitangent = cross(normal, tangent);
  axes_ = {tangent, bitangent * sign(dot(bitangent, along_v)), normal};
}

}  // namespace veneer
