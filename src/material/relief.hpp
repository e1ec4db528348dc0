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

  bool is_flat() const { return !bump && !normal_map && !displacement; }
  Material::Traits traits() const {
    return {.textured = !is_flat(), .displaces = displacement.has_value()};
  }

  /// How far the surface moves along its normal.
  Float height(const Lookup& lookup) const;

  struct Tilt {
    Vec3 normal;  ///< in world space, on the viewer's side of the surface
    /// The mean square of the slopes that are too fine to see. A highlight's α² grows by as much.
    Float hidden_slope2 = 0;
  };
  /// Hidden slopes are looked for only if there is a highlight, whose α² is then given.
  Tilt tilt(const Lookup& lookup, const Incidence& incidence,
            const std::optional<Float>& alpha2 = {}) const;
};

}  // namespace veneer
