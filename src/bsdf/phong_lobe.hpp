#pragma once

#include "sampling/warp.hpp"

namespace veneer {

/// The diffuse term of a material, and its Phong highlight. Its share of the pixel is already
/// multiplied in.
struct PhongLobe {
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
    return specular * pow(min(highlight_cosine(to_light, to_viewer), 1), exponent);
  }

  /// f·cos θ, for the BRDF f under which a light of colour C adds π·f·C·cos θ.
  Color evaluate(const Vec3& to_light, const Vec3& to_viewer) const {
    return only(faces(to_light),
                (diffuse_term(to_light) + specular_term(to_light, to_viewer)) * (1 / pi));
  }

  /// Roughly the share of light that it scatters, by channel and as one number.
  Color albedo() const { return only(active, diffuse + specular * highlight_albedo()); }
  Float weight() const { return select(active, magnitude(diffuse) + highlight_weight(), 0.0f); }

  /// The mean square slope of the facets that would give its highlight.
  Float alpha2() const { return select(blinn, 2.0f, 0.5f) / (exponent + 1); }
  /// Allows for bumps that are too fine to see, whose slopes have this mean square.
  void roughen(Float slope2, const Vec3& to_viewer);

  struct Sample {
    Vec3 to_light;
    Mask is_highlight;
  };
  Sample sample(const Vec3& to_viewer, const Vec3& random) const;
  Float pdf(const Vec3& to_light, const Vec3& to_viewer) const;

  /// Takes the active lanes of another lobe.
  void merge(const PhongLobe& other) {
    active |= other.active;
    normal = select(other.active, other.normal, normal);
    diffuse = select(other.active, other.diffuse, diffuse);
    specular = select(other.active, other.specular, specular);
    exponent = select(other.active, other.exponent, exponent);
    blinn = select(other.active, other.blinn, blinn);
    shines = shines || other.shines;
  }

 private:
  /// A highlight scatters ks·2/(n + 1) of the light, and Blinn's about four times that.
  Float highlight_albedo() const { return min(select(blinn, 8.0f, 2.0f) / (exponent + 1), 2); }
  Float highlight_weight() const { return shines ? magnitude(specular) * highlight_albedo() : 0; }

  /// The share of samples that follow the highlight. With an exponent of 0 it covers every
  /// direction, so the widest leave half their share to the cosine.
  Float highlight_share() const {
    return saturate(highlight_weight() * select(exponent < 1, 0.5f, 1.0f) / weight());
  }

  Float highlight_cosine(const Vec3& to_light, const Vec3& to_viewer) const {
    const Float n_dot_l = dot(normal, to_light);
    const Float n_dot_v = dot(normal, to_viewer);
    Float h = 0;
    // R·V, with R = 2(N·L)N − L
    if (any(active & !blinn)) h = 2 * n_dot_l * n_dot_v - dot(to_light, to_viewer);
    if (any(blinn)) h = select(blinn, (n_dot_l + n_dot_v) / length(to_light + to_viewer), h);
    return h;
  }
};

}  // namespace veneer
