#pragma once

#include "bsdf/ggx.hpp"

namespace veneer {

/// What a BSDF gives for one direction toward the light.
struct BsdfValue {
  Color value;  ///< f·cos θ
  Float pdf;    ///< by solid angle
};

/// Two unit vectors at right angles, which with their cross product make the frame of a `Ggx`.
struct ShadingFrame {
  Vec3 normal;
  Vec3 tangent;

  Vec3 to_local(const Vec3& w) const {
    return {dot(w, tangent), dot(w, cross(normal, tangent)), dot(w, normal)};
  }
  Vec3 to_world(const Vec3& w) const {
    return tangent * w.x + cross(normal, tangent) * w.y + normal * w.z;
  }
};

/// Reflection and refraction at a rough boundary (Walter and others, 2007). The viewer must be on
/// the normal's side.
///
/// Refraction keeps the value of radiance, and leaves out its usual factor of ior², which cancels
/// between the way into a solid and the way out.
struct MicrofacetLobe {
  ShadingFrame frame;
  Ggx ggx;
  Color reflect;                   ///< multiplies the facets' reflectance F
  Color transmit = Color::all(0);  ///< multiplies 1 − F
  /// A metal's reflectance at normal incidence. For a dielectric it tints Fresnel's F, which
  /// becomes f0·(1 − F) + F.
  Color f0 = Color::all(0);
  Float ior = 1;   ///< a dielectric's, as in optics.hpp
  Float escaping;  ///< the share of the rays that `sample` tries which meet no second facet
  Float albedo;    ///< roughly the share of light that it scatters
  Mask active;
  Mask is_metal{false};
  /// A sheet sends light through in the mirror image of the directions in which it reflects it.
  Mask is_thin{false};
  Mask has_two_faces{false};  ///< of a sheet, which both reflect

  Mask transmits() const { return active & (largest(transmit) > 0); }
  Float weight() const { return select(active, albedo, 0.0f); }

  /// Both parts are 0 in the lanes that are not active.
  BsdfValue evaluate(const Vec3& to_light, const Vec3& to_viewer) const;
  /// For the `wanted` lanes. It uses `random.z` too, and gives 0 in the rare case that it fails.
  Vec3 sample(const Vec3& to_viewer, Vec3 random, Mask wanted) const;

  /// Path regularisation: a copy with wider highlights in some lanes. A rough bounce finds a narrow
  /// one so seldom that it shows as fireflies.
  MicrofacetLobe widened(Mask where) const {
    constexpr float alpha = 0.3f;
    MicrofacetLobe wide = *this;
    wide.ggx = {max(ggx.alpha_x, select(where, alpha, 0.0f)),
                max(ggx.alpha_y, select(where, alpha, 0.0f))};
    return wide;
  }

  /// Takes the active lanes of another lobe.
  void merge(const MicrofacetLobe& other);

 private:
  Float dielectric_reflectance(Float cosine) const;
  Float chance_of_reflection(Float reflectance) const {
    return select(transmits(), reflectance, 1.0f);
  }
};

}  // namespace veneer
