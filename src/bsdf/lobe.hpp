#pragma once

#include "math/vec3.hpp"

namespace veneer {

/// How one material answers a light. Its share of the pixel is already multiplied in.
struct Lobe {
  Vec3 normal;
  Color diffuse;   ///< color·kd
  Color specular;  ///< ks
  Float exponent;
  Mask active;
  Mask blinn;
  bool shines;  ///< otherwise `specular` is 0 in every lane

  // These are for a white light along the unit vector `to_light`, where it `faces` that.

  Mask faces(const Vec3& to_light) const { return active & (dot(normal, to_light) > 0); }
  Color diffuse_term(const Vec3& to_light) const { return diffuse * dot(normal, to_light); }

  Color specular_term(const Vec3& to_light, const Vec3& to_viewer) const {
    if (!shines) return Color::all(0);
    const Float n_dot_l = dot(normal, to_light);
    const Float n_dot_v = dot(normal, to_viewer);
    Float h = 0;
    // R·V, with R = 2(N·L)N − L
    if (any(active & !blinn)) h = 2 * n_dot_l * n_dot_v - dot(to_light, to_viewer);
    if (any(blinn)) h = select(blinn, (n_dot_l + n_dot_v) / length(to_light + to_viewer), h);
    return specular * pow(min(h, 1), exponent);
  }
};

}  // namespace veneer
