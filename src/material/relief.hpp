#pragma once

#include "texture/texture.hpp"

namespace veneer {

/// Detail that tilts the normal without moving the surface.
struct Relief {
  std::optional<Slot> bump{};
  float bump_height = 0;
  std::optional<Slot> normal_map{};

  bool is_flat() const { return !bump && !normal_map; }

  /// The tilted normal in object space, on the shape's front.
  Vec3 normal(const Lookup& lookup) const;
};

}  // namespace veneer
