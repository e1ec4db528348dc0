#include "texture/tangent_frame.hpp"

namespace veneer {

TangentFrame::TangentFrame(Lookup lookup) {
  lookup.log = {};
  const auto [u, v, w] = lookup.coordinates(Space::surface);
  const DualVec& position = lookup.surface->offset;
  const Vec3& normal = lookup.surface->normal;

  // Inverting ∂(u, v)/∂(x, y) gives the steps in the picture that change only u, and only v.
  const Float side = sign(u.dx * v.dy - u.dy * v.dx);
  const Vec3 along_u = change_over(position, {v.dy * side, -v.dx * side});
  const Vec3 along_v = change_over(position, {-u.dy * side, u.dx * side});

  const Vec3 tangent = normalize_or(perpendicular_part(along_u, normal), any_perpendicular(normal));
  const Vec3 bitangent = cross(normal, tangent);
  axes_ = {tangent, bitangent * sign(dot(bitangent, along_v)), normal};
}

}  // namespace veneer
