#pragma once

#include <vector>

#include "math/vec3.hpp"

namespace veneer {

/// How one material answers a light. Its share of the pixel is already multiplied in.
struct Layer {
  Vec3 normal;
  Color diffuse;   ///< color·kd
  Color specular;  ///< ks
  Float exponent;
  Mask active;
  Mask blinn;

  struct Terms {
    Mask facing;  ///< N·L > 0; the terms mean nothing elsewhere
    Color diffuse;
    Color specular;
  };

  /// For a white light along the unit vector `to_light`.
  Terms lit(const Vec3& to_light, const Vec3& to_viewer) const {
    const Float cosine = dot(normal, to_light);
    const Float n_dot_v = dot(normal, to_viewer);
    const Float l_dot_v = dot(to_light, to_viewer);
    Float h = 2 * cosine * n_dot_v - l_dot_v;  // R·V, with R = 2(N·L)N − L
    if (any(blinn)) h = select(blinn, (cosine + n_dot_v) / length(to_light + to_viewer), h);
    return {active & (cosine > 0), diffuse * cosine, specular * pow(min(h, 1), exponent)};
  }
};

/// The materials under a batch of rays, with every texture looked up. The tracer lights this
/// once, however many objects and materials the lanes met.
struct Response {
  Color albedo;
  Color emission;
  Color ambient;  ///< color·ka
  Color reflect;
  Color transmit;
  Float see_through;  ///< 1 − opacity

  // Where materials blend in one lane, the bounces follow the one that bounces most.
  Vec3 normal;
  Float ior;  ///< beyond the surface, over that on the ray's side
  Float lead;

  /// A lane is in more than one layer only where materials blend.
  std::vector<Layer> layers;

  void clear();
  void add(const Layer& layer);
};

}  // namespace veneer
