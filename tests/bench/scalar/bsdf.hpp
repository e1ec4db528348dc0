#pragma once

#include <optional>

#include "sampling.hpp"

namespace scalar {

/// The BSDF times the cosine for a direction, and the pdf with which that direction is drawn.
struct Reflection {
  Color value;
  float pdf = 0;
};

/// A Lambertian surface, or a GGX metal. The metal has no Fresnel term, which is exact for a white
/// one, and no multiple scattering, so a rough one is too dark.
struct Bsdf {
  Vec3 normal;  ///< on the viewer's side
  Vec3 to_viewer;
  Color color;
  std::optional<float> metal_roughness;

  Reflection evaluate(Vec3 to_light) const {
    const float cos_light = dot(normal, to_light);
    const float cos_viewer = dot(normal, to_viewer);
    if (cos_light <= 0 || cos_viewer <= 0) return {};
    if (!metal_roughness) return {color * (cos_light / pi), cos_light / pi};

    // f·cos = D·G₂/(4·cos_viewer), and visible normals are drawn with the same but G₁ for G₂.
    const float alpha2 = square(square(*metal_roughness));
    const float cos_half = dot(normal, normalize(to_light + to_viewer));
    const float density = alpha2 / (pi * square(1 + (alpha2 - 1) * square(cos_half)));
    const auto lambda = [&](float cosine) {
      return (std::sqrt(1 + alpha2 * (1 / square(cosine) - 1)) - 1) / 2;
    };
    const float unmasked = density / (4 * cos_viewer);
    return {color * (unmasked / (1 + lambda(cos_viewer) + lambda(cos_light))),
            unmasked / (1 + lambda(cos_viewer))};
  }

  Vec3 sample(Random& random) const {
    if (!metal_roughness) return random_about(normal, std::sqrt(1 - random.uniform()), random);

    // Dupuy and Benyoub (2023): where the facets are stretched into a hemisphere, their mirror
    // directions are uniform on a spherical cap.
    const float alpha = square(*metal_roughness);
    const auto stretch = [&](Vec3 v) { return normalize(mix(normal * dot(normal, v), v, alpha)); };
    const Vec3 view = stretch(to_viewer);
    const float height = mix(1.0f, -dot(normal, view), random.uniform());
    const Vec3 facet = stretch(view + random_about(normal, height, random));
    return facet * (2 * dot(facet, to_viewer)) - to_viewer;
  }
};

}  // namespace scalar
