#pragma once

#include "texture/texture.hpp"

namespace veneer {

/// A texture that hides another's repetition, by showing a turned and shifted patch of it round
/// each point of a lattice.
class Tiling : public Texture {
 protected:
  /// A point's place in one patch.
  struct Patch {
    Vec3 offset;   ///< from the patch's lattice point
    Vec3 anchor;   ///< where in the inner texture that lattice point lands
    Float turns;   ///< the patch's rotation
    Float weight;  ///< 0 where the patch is not needed
  };

  static Keys keys();
  explicit Tiling(const Params& params);

  /// The patch of the lattice point with these whole coordinates, turned and shifted at random.
  /// `window` must fall to 0 before another point takes this one's place.
  Patch random_patch(const Vec3& cell, const Vec3& offset, Float window, float exponent) const;

  /// The inner texture at R(θ)·offset + anchor.
  Color sample(const Patch& patch, const DualVec& p, const Lookup& lookup) const;

  /// A blend of the patches that has the inner texture's own contrast.
  Color blend_keeping_contrast(const std::array<Patch, 3>& patches, const DualVec& p,
                               const Lookup& lookup) const;

  float rotation() const { return rotation_; }

 private:
  virtual Color blend(const DualVec& p, const Lookup& lookup) const = 0;

  Color color_at(const Lookup& lookup) const final;
  void measure_inner_texture();

  Slot inner_;
  float rotation_;
  int seed_;
  Vec3f mean_{};
  Vec3f darkest_{};
  Vec3f brightest_{};
};

}  // namespace veneer
