#pragma once

#include "math/vec3.hpp"

namespace veneer {

/// The GGX distribution of microfacet normals, with Smith's height-correlated masking. Directions
/// are unit vectors in a frame whose z is the surface's normal and whose x is its tangent.
///
/// It is the distribution of normals on a hemisphere that has been stretched by 1/α along x and y.
struct Ggx {
  Float alpha_x;
  Float alpha_y;

  /// Below this a float cannot resolve the lobe, and a surface is taken to be smooth.
  static constexpr float least_alpha = 1e-4f;

  /// As in glTF, `anisotropy` raises the roughness along the tangent.
  static Ggx of(Float roughness, Float anisotropy) {
    const Float alpha = max(square(roughness), least_alpha);
    return {mix<Float>(alpha, 1, square(anisotropy)), alpha};
  }

  Mask is_smooth() const { return alpha_x <= least_alpha; }

  /// D, the density of facets with the normal m.
  Float density(const Vec3& m) const {
    const Float spread = square(m.x / alpha_x) + square(m.y / alpha_y) + square(m.z);
    return select(m.z > 0, 1 / (pi * alpha_x * alpha_y * square(spread)), 0.0f);
  }

  /// The density of the normals that are visible from v: D·G₁(v)·(v·m)/cos θ.
  Float visible_density(const Vec3& v, const Vec3& m) const {
    return density(m) * 2 * max(dot(v, m), 0) / (v.z + length(stretched(v)));
  }

  /// Draws m with that density. On a hemisphere, the visible normals lie halfway between the view
  /// and a uniform point on a spherical cap (Dupuy and Benyoub, 2023).
  Vec3 sample_visible(const Vec3& v, const Vec3& random) const {
    const Vec3 view = normalize(stretched(v));
    const Float height = (1 - random.y) * (1 + view.z);  // above the cap's rim
    const Float radius = sqrt(saturate(1 - square(height - view.z)));
    return normalize(stretched(
        {view.x + radius * cos_turns(random.x), view.y + radius * sin_turns(random.x), height}));
  }

  /// G₂/G₁, the share of the facets seen from v that l also reaches.
  Float unshadowed(const Vec3& v, const Vec3& l) const {
    // The length of a stretched direction is |cos θ|·(1 + 2Λ), and G₂ = 1/(1 + Λ(v) + Λ(l)).
    const Float of_view = length(stretched(v));
    return (v.z + of_view) * abs(l.z) / (of_view * abs(l.z) + length(stretched(l)) * v.z);
  }

 private:
  Vec3 stretched(const Vec3& w) const { return {w.x * alpha_x, w.y * alpha_y, w.z}; }
};

}  // namespace veneer
