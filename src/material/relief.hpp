#pragma once

#include "material/material.hpp"

namespace veneer {

/// Detail that tilts the normal without moving the surface.
struct Relief {
  std::optional<Slot> bump{};
  float bump_height = 0;
  std::optional<Slot> normal_map{};
  float normal_strength = 1;

  static Keys keys();
  static Relief from(const Params& params);

  bool is_flat() const { return !bump && !normal_map; }

  /// The tilted normal in world space, on the viewer's side of the surface.
  Vec3 normal(const Lookup& lookup, const Incidence& incidence) const;
};

}  // namespace veneer
