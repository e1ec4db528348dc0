#pragma once

#include <span>

#include "material/response.hpp"
#include "params/material_traits.hpp"
#include "texture/pattern.hpp"

namespace veneer {

/// The media on the two sides of a surface, where other glass surrounds or touches it.
struct MediumInterface {
  Float outer_ior = 1;    ///< of the medium round the object
  Float other_ratio = 1;  ///< the change of index at other surfaces that lie exactly on this one
  Mask leaves{false};     ///< the rays come from inside the object, if it is a medium
  Mask is_hidden{false};  ///< it lies within glass that takes its place, and so is no boundary
};

/// How rays meet one object, in world space.
struct Incidence {
  Vec3 to_viewer;
  Vec3 normal;  ///< the shading normal, on the viewer's side
  Mask from_behind;
  /// No rough bounce has sent these rays, so they pass through the back of a one-sided face.
  Mask is_sharp;
  const Affine<float>* to_object;
  const Vec3& face_normal;  ///< on the viewer's side
  const MediumInterface& medium_interface;
};

/// The substance behind a surface that refracts.
struct Interior {
  Float ior = 1;
  Color absorption = Color::all(0);  ///< halvings of the light for each unit of distance

  void take(Mask where, const Interior& other) {
    ior = select(where, other.ior, ior);
    absorption = select(where, other.absorption, absorption);
  }
};

/// A material's part in a pixel, which patterns of materials divide.
struct Portion {
  Float share = 1;
  Color tint = Color::all(1);
};

class Material {
 public:
  using Traits = MaterialTraits;

  explicit Material(Traits traits) : traits_(traits) {}
  virtual ~Material() = default;

  const Traits& traits() const { return traits_; }

  /// Adds this material to the lookup's active lanes of `response`.
  virtual void respond(const Lookup& lookup, const Incidence& incidence, const Portion& portion,
                       Response& response) const = 0;

  /// The share of light that it stops, as seen from the front or `from_behind`.
  virtual Float opacity(const Lookup& lookup, Mask from_behind) const = 0;

  /// If it `tints_shadows`, the share of a shadow ray's light that passes through its glass. Glass
  /// that would bend the ray stops it, unless the ray `ignores_refraction`.
  virtual Color transmittance(const Lookup& lookup, const Incidence& incidence,
                              bool ignores_refraction) const = 0;

  /// If it `refracts`, what lies behind it.
  virtual Interior interior(const Lookup& lookup) const = 0;

  /// The radiance that it adds to a `Response`, by itself.
  virtual Color emission(const Lookup& lookup, Mask from_behind) const = 0;

  /// How far it moves the surface along its normal.
  virtual Float displacement(const Lookup& lookup) const = 0;

 private:
  Traits traits_;
};

inline Material::Traits traits_of_all(std::span<const MaterialPtr> materials) {
  Material::Traits traits;
  for (const MaterialPtr& material : materials) traits |= material->traits();
  return traits;
}

/// A pattern that chooses between whole materials, one for each of its parts.
MaterialPtr pattern_of_materials(std::shared_ptr<const Pattern> pattern, const Params& params);

}  // namespace veneer
