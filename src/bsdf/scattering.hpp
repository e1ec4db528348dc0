#pragma once

#include <span>

#include "bsdf/bsdf.hpp"

namespace veneer {

/// The ways for a ray to go on from a surface. Each mask holds the lanes that may take that way, or
/// that did.
struct ScatterFlags {
  Mask rough{false};  ///< a diffuse or glossy bounce
  Mask mirror{false};
  Mask refracted{false};
  Mask through{false};  ///< straight through a cut-out or a sheet, which is no bounce

  Mask bounce() const { return rough | mirror | refracted; }
};

struct BsdfSample {
  ScatterFlags taken;  ///< none where the light is absorbed
  Mask is_highlight{false};
  Mask is_microfacet{false};
  Vec3 to_light = Vec3::all(0);  ///< of a rough bounce; the surface gives the other directions
  Color weight = Color::all(0);  ///< f·cos θ / pdf
  Float pdf = 0;                 ///< of a rough bounce, by solid angle
  Float chance = 0;              ///< the probability of the way taken, if it was not rough
};

/// Which of a BSDF's rough lobes count.
enum class RoughLobes { all, phong, microfacet };

/// A BSDF as seen from one direction. It draws each way about as often as light takes it.
class Scattering {
 public:
  /// The BSDF and `to_viewer` must outlive it.
  Scattering(const Bsdf& bsdf, const Vec3& to_viewer, const ScatterFlags& allowed,
             RoughLobes counted = RoughLobes::all);

  /// f·cos θ of the rough lobes, and the density with which `sample` makes a rough bounce toward
  /// `to_light`. Microfacet highlights may be `widened` in some lanes.
  BsdfValue evaluate(const Vec3& to_light, Mask widened = Mask(false)) const;
  BsdfSample sample(const Vec3& random, Mask active) const;

  /// The lanes in which it can make a rough bounce.
  Mask scatters() const { return scatters_; }

 private:
  Float rough_per_weight_;  ///< a lobe's chance, over its weight
  Float mirror_chance_;
  Float refracted_chance_;
  Float through_chance_;
  Mask scatters_;
  const Bsdf& bsdf_;
  const Vec3& to_viewer_;
  std::span<const PhongLobe> lobes_;
  std::span<const MicrofacetLobe> microfacet_lobes_;
};

}  // namespace veneer
