#pragma once

#include "geometry/world.hpp"
#include "light/patch_sampling.hpp"

namespace veneer {

// A point of a lamp's patch is not always a point that rays can hit, and a shadow ray stops too
// soon to tell. In these, `meant` says which object, part and face each point was drawn on, with a
// t of 0.

/// Where a patch reaches beyond its surface, as where CSG has cut that away.
Mask is_off_surface(const World& world, const Hits& meant, const PatchSample& point);

/// Where a later object lies on top of a patch, as a decal does.
Mask is_covered(const World& world, const Hits& meant, const Vec3& position);

/// A patch in world space, and what it is a part of.
struct LampPatch {
  PlacedPatchOf<float> placed;
  int object, part, face;
  double area;
};

/// What coincides with one part of a lamp.
struct LampContact {
  bool is_covered = false;  ///< in part
  float clearance = 0;      ///< that keeps a shadow ray's end off all of that
};

/// The contact of each patch, as found at points that are spread over them all. A part's patches
/// must come together.
std::vector<LampContact> contacts_of(const World& world, std::span<const LampPatch> patches);

}  // namespace veneer
