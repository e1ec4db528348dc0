#pragma once

#include <span>

#include "material/response.hpp"
#include "texture/pattern.hpp"

namespace veneer {

/// How other glass changes a surface that rays meet.
struct Adjoining {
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
  const Adjoining& adjoining;
};

/// The substance behind a surface that refracts.
struct Interior {
  Float ior = 1;
  Color absorption = Color::all(0);  ///< halvings of the light for each unit of distance
};

/// A material's part in a pixel, which patterns of materials divide.
struct Portion {
  Float share = 1;
  Color tint = Color::all(1);
};

class Material {
 public:
  /// What a material needs, so that the tracer can skip the rest.
  struct Traits {
    bool textured = false;  ///< otherwise its lookups need no surface
    bool bounces = false;
    bool has_holes = false;
    bool emits = false;
    bool emits_behind = false;
    bool is_physical = false;    ///< it is `principled`, or made from that
    bool transmits = false;      ///< it is glass of any kind, at least in part
    bool refracts = false;       ///< that glass is not a sheet
    bool is_medium = false;      ///< and rays know when they are inside it
    bool tints_shadows = false;  ///< shadow rays can pass through its glass
    bool has_bump = false;
    bool displaces = false;

    void operator|=(const Traits& other) {
      for (bool Traits::*trait :
           {&Traits::textured, &Traits::bounces, &Traits::has_holes, &Traits::emits,
            &Traits::emits_behind, &Traits::is_physical, &Traits::transmits, &Traits::refracts,
            &Traits::is_medium, &Traits::tints_shadows, &Traits::has_bump, &Traits::displaces})
        this->*trait = this->*trait || other.*trait;
    }
  };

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
