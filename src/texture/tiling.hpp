#pragma once

#include "texture/texture.hpp"

namespace veneer {

/// What every tiling is given.
struct Tiled {
  Placement placement;
  Slot texture;
  float rotation;
  int seed;

  static Tiled from(const Params& params) {
    return {Placement::from(params), params.slot("texture"), params.number("rotation"),
            params.integer("seed")};
  }
};

/// With narrow blends, which suit pictures of distinct things. Textures that are tiled alike get
/// the same patches.
TexturePtr diamond_tiling(const Tiled& tiled);
TexturePtr hex_tiling(const Tiled& tiled);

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
  Tiling(std::string_view type, const Tiled& tiled);

  /// The patch of the lattice point with these whole coordinates, turned and shifted at random.
  /// `window` must fall to 0 before another point takes this one's place.
  Patch random_patch(const Vec3& cell, const Vec3& offset, Float window, float exponent) const;

  /// A smooth random shift, of about a quarter of a cell, for choosing patches. It bends their
  /// borders, so that blends lie in no row that the eye could pick out.
  static Vec3 border_warp(const Vec3& p);

  /// The inner texture at R(θ)·offset + anchor.
  Color sample(const Patch& patch, const DualVec& p, const Lookup& lookup) const;

  /// A blend of the patches that has the inner texture's own contrast.
  Color blend_keeping_contrast(const std::array<Patch, 3>& patches, const DualVec& p,
                               const Lookup& lookup) const;

  float rotation() const { return rotation_; }

 private:
  /// The least and greatest values that the inner texture takes.
  struct ValueRange {
    Vec3f low = Vec3f::all(infinity);
    Vec3f high = -low;

    void add(const Vec3& values);
    /// How many steps stay within it.
    Float room(const Vec3& from, const Vec3& step) const;
  };

  virtual Color blend(const DualVec& p, const Lookup& lookup) const = 0;

  Color color_at(const Lookup& lookup) const final;
  void measure_inner_texture();

  Slot inner_;
  float rotation_;
  int seed_;
  Vec3f mean_{};
  ValueRange channels_;
  ValueRange chromas_;
};

}  // namespace veneer
