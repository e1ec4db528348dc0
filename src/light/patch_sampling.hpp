#pragma once

#include "geometry/patch.hpp"
#include "math/vec3.hpp"

namespace veneer {

/// A patch in world space, as plain numbers or with one patch for each lane.
template <class Number>
struct PlacedPatchOf {
  Affine<Number> frame;
  Number kind;
  Number radius;
  Number handedness;  ///< −1 if the frame is mirrored, and otherwise 1
  Number two_sided;   ///< 1 if its back counts too, and otherwise 0
};

using PlacedPatches = PlacedPatchOf<Float>;

PlacedPatchOf<float> placed(const Patch& patch, bool two_sided);

struct PatchSample {
  Vec3 local;  ///< on the unit surface; for a triangle, x and y are its hit's u and v
  Vec3 position;
  Vec3 normal;     ///< of unit length, on the front
  Vec3 direction;  ///< from the viewpoint
  Float pdf;       ///< by solid angle there; 0 where the sample is of no use
};

/// Points spread evenly over the unit surfaces.
Vec3 point_on_unit_patch(const PlacedPatches& patches, const Vec3& random);

/// Spheres, and triangles and squares that are near, are sampled over the solid angle that they
/// fill. The others are sampled over their area.
PatchSample sample_patches(const PlacedPatches& patches, const Vec3& viewpoint, const Vec3& random);

/// The density with which that draws `position`.
Float patch_pdf(const PlacedPatches& patches, const Vec3& viewpoint, const Vec3& position);

}  // namespace veneer
