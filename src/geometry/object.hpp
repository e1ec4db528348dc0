#pragma once

#include "geometry/shape.hpp"
#include "params/material_traits.hpp"

namespace veneer {

/// A body as the scene places it. Geometry only carries the materials that the scene binds to it.
///
/// A member of a compound that has no `material` or `mapping` takes that of the compound's object.
struct Object {
  std::shared_ptr<const Body> body;
  MaterialPtr material;  ///< none unless the scene gives one
  MapperPtr mapping;     ///< none unless the scene gives one
  std::shared_ptr<const std::vector<MaterialPtr>> part_materials;  ///< if `material` is none
  Transform transform;    ///< from object space to the scene's; never flat
  MaterialTraits traits;  ///< of all the materials that it shows
  int number = 0;  ///< among all the scene's shapes, or a compound's, as if each were written out

  /// Its body must not be a compound.
  const Shape& shape() const { return dynamic_cast<const Shape&>(*body); }
  Transform from_center() const { return translation(body->center()).then(transform); }
  Bounds bounds() const { return body->bounds().transformed(from_center()); }
  /// As `Body::flat_normal`, in the scene's space.
  std::optional<Vec3d> flat_normal() const {
    const std::optional<Vec3d> own = body->flat_normal();
    if (!own) return std::nullopt;
    return normalize(inverse(transform).value().transposed(*own));
  }
};

}  // namespace veneer
