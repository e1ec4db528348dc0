#pragma once

#include "material/material.hpp"

namespace veneer {

/// The shape of a surface on a small scale: what tilts its normal, and what moves it.
struct Relief {
  std::optional<Slot> bump{};
  float bump_height = 0;
  std::optional<Slot> normal_map{};
  float normal_strength = 1;
  std::optional<Slot> displacement{};
  float displacement_height = 0;

  static Keys keys();
  static Relief from(const Params& params);
  /// For a material that takes these two keys alone.
  static Keys displacement_keys();
  static Relief displacement_from(const Params& params);

  bool is_flat() const { return !bump && !normal_map && !displacement; }
  Material::Traits traits() const {
    return {.textured = !is_flat(),
            .has_bump = bump.has_value(),
            .displaces = displacement.has_value()};
  }

  /// How far the surface moves along its normal.
  Float height(const Lookup& lookup) const;

  /// Normals in world space, on the viewer's side of the surface.
  struct Tilt {
    Vec3 normal;  ///< the footprint's mean
    /// In these lanes, bumps that are too fine to see spread the normal enough to change a
    /// highlight.
    Mask is_spread{false};
    int count = 0;
    FootprintPoints::Each<Vec3> facets;  ///< that many normals stand for the spread
    Float blur = 0;                      ///< and each one's highlight has this much more α²

    /// Calls visit(normal, lanes, share) for the mean and the facets, each in its own lanes.
    template <class Visit>
    void for_each_normal(Mask active, Visit visit) const {
      if (any(active & !is_spread)) visit(normal, active & !is_spread, 1.0f);
      for (int i = 0; i < count && any(active & is_spread); ++i)
        visit(facets[i], active & is_spread, 1 / static_cast<float>(count));
    }
  };
  /// Facets are looked for only if there is a highlight, whose α² is then given and finite.
  Tilt tilt(const Lookup& lookup, const Incidence& incidence,
            const std::optional<Float>& alpha2 = {}) const;
};

}  // namespace veneer
