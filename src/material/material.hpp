#pragma once

#include "material/response.hpp"
#include "texture/pattern.hpp"

namespace veneer {

/// How rays meet one object, in world space.
struct Incidence {
  Vec3 to_viewer;
  Vec3 normal;  ///< the shading normal, on the viewer's side
  Mask from_behind;
  Mask culls_backs;  ///< these rays pass through the back of a one-sided face
  const Affine<float>* to_object;
};

/// A material's part in a pixel, which patterns of materials divide.
struct Portion {
  Float share = 1;
  Float tint = 1;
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

    void operator|=(const Traits& other) {
      *this = {textured || other.textured, bounces || other.bounces, has_holes || other.has_holes,
               emits || other.emits, emits_behind || other.emits_behind};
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

  /// The radiance that it adds to a `Response`, by itself.
  virtual Color emission(const Lookup& lookup, Mask from_behind) const = 0;

 private:
  Traits traits_;
};

/// A pattern that chooses between whole materials, one for each of its parts.
MaterialPtr pattern_of_materials(std::shared_ptr<const Pattern> pattern, const Params& params);

}  // namespace veneer
