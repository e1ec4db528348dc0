#pragma once

#include "geometry/world.hpp"
#include "light/patch_sampling.hpp"

namespace veneer {

// A point of a lamp's patch is not always a point that rays can hit, and a shadow ray stops too
// soon to tell. In these, `meant` says which object, part and face each point was drawn on, with a
// t of 0.

/// Where a patch reaches beyond its surface, as where CSG has cut that away.
Mask is_off_surface(const World& world, const Hits& meant, const PatchSample& point);

/// Where a later object lies on it.
Mask is_covered(const World& world, const Hits& meant, const Vec3& position);

/// Whether that is so at any of `count` points, which are spread over the patches of one part.
bool is_partly_covered(const World& world, int object, int part,
                       std::span<const Patch> placed_patches, int count);

}  // namespace veneer
