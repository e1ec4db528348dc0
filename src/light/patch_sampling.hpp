#pragma once

#include "geometry/patch.hpp"
#include "math/vec3.hpp"

namespace veneer {

/// The sides of a patch that can light a point.
enum class Sides {
  front,
  inside,  ///< the front of a concave one
  both,
  both_through_holes,  ///< so that even the inside of a sphere shows from outside it
};

/// A patch in world space, as plain numbers or with one patch for each lane.
template <class Number>
struct PlacedPatchOf {
  Affine<Number> frame;
  Number kind;  ///< a Patch::Kind
  Number radius;
  Number handedness;  ///< −1 if the frame is mirrored, and otherwise 1
  Number sides;       ///< a Sides
};

using PlacedPatches = PlacedPatchOf<Float>;

PlacedPatchOf<float> placed(const Patch& patch, Sides sides);

struct PatchSample {
  Vec3 local;  ///< on the unit surface; for a triangle, x and y are its hit's u and v
  Vec3 position;
  Vec3 normal;     ///< of unit length, on the front
  Vec3 direction;  ///< from the viewpoint
  Vec3 magnitude;  ///< how large the numbers are that place the patch, along each axis
  Float pdf;       ///< by solid angle there; 0 where the sample is of no use
};

/// Points spread evenly over the unit surfaces.
Vec3 point_on_unit_patch(const PlacedPatches& patches, const Vec3& random);

/// Spheres, and triangles and squares that are near, are sampled over the solid angle that they
/// fill. The others are sampled over their area.
PatchSample sample_patches(const PlacedPatches& patches, const Vec3& viewpoint, const Vec3& random);

/// The density with which `sample_patches` draws `position`.
Float patch_pdf(const PlacedPatches& patches, const Vec3& viewpoint, const Vec3& position);

}  // namespace veneer
