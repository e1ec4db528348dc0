#pragma once

#include <functional>

#include "geometry/world.hpp"
#include "light/light_tree.hpp"
#include "light/patch_sampling.hpp"

namespace veneer {

/// All the surfaces that have `emission`, as one light. Each patch of them is a lamp.
class Lamps final : public Light {
 public:
  static constexpr std::size_t most_patches = 2'000'000;

  /// Throws KeyError if there are more patches than that.
  /// The world must outlive it. `camera` is in world space, and `name_of` is for `probe`.
  Lamps(const World& world, const Vec3d& camera, std::function<std::string(int object)> name_of);

  /// Planes, and lamps with no area, are left for bounced rays to find.
  bool empty() const { return !tree_; }

  bool is_random() const override { return true; }
  bool can_be_hit() const override { return true; }
  LightSample sample(const Receiver& receiver, const Vec3& random) const override;

  /// The density with which `sample` draws the points that some rays from the receiver hit.
  Float pdf(const Receiver& receiver, const Rays& rays, const Hits& hits) const;

 private:
  /// How a lamp glows, and what it is a part of.
  template <class Number, class Whole>
  struct GlowOf {
    Vec<Number> emission;
    Whole is_textured;   ///< if so, `emission` is only its mean
    Whole may_be_spare;  ///< see `is_off_surface`
    Whole object;
    Whole part;
    Whole face;
    Whole may_be_covered;  ///< these two are its `LampContact`
    Number clearance;
  };
  using Glow = GlowOf<float, std::int32_t>;
  struct Gathered;

  void add_part(int object, int part, const Vec3d& camera, Gathered& all);
  Color textured_emission(const Hits& hits, const Vec3& position, Mask from_behind) const;
  Vec3f mean_emission(const PlacedPatchOf<float>& patch, const Glow& glow, int points) const;

  const World& world_;
  std::function<std::string(int object)> name_of_;
  RowTable<PlacedPatches> patches_;
  RowTable<GlowOf<Float, Int>> glows_;
  std::optional<LightTree> tree_;

  // From a hit to its lamp.
  std::vector<std::size_t> first_part_of_object_;
  std::vector<std::optional<std::size_t>> first_patch_of_part_;
  std::vector<std::int32_t> lamp_of_patch_;  ///< −1 for a patch that is no lamp
};

}  // namespace veneer
