#pragma once

#include "texture/texture.hpp"

namespace veneer {

/// A slot's colour in some directions, as if on a sphere infinitely far away. Of `how`, all is
/// used but the surface.
inline Color evaluate_toward(const Slot& slot, const DualVec& direction,
                             const TexCoordMapper& mapper, Lookup how) {
  const SurfacePoint point{direction, value_of(direction), std::nullopt, {0, 0, 0}, &mapper};
  how.surface = &point;
  return evaluate(slot, how);
}

}  // namespace veneer
