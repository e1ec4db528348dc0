#pragma once

#include "bsdf/bsdf.hpp"

namespace veneer {

/// The directions at some points of a surface, all on the viewer's side of it.
struct SurfaceDirections {
  Vec3 to_viewer;
  Vec3 face_normal;
  Vec3 normal;         ///< the shape's shading normal, which a clearcoat follows
  Vec3 tilted_normal;  ///< by bump and normal maps
  Vec3 tangent;        ///< along which `anisotropy` stretches reflections; of any length
};

/// The metal-roughness model at some points, with every texture looked up. It is a clearcoat over
/// a mixture of a metal, an opaque dielectric and glass, and each of those keeps all its energy.
struct PrincipledBsdf {
  Color color;
  Float metallic;
  Float roughness;
  Float anisotropy;
  Float transmission;
  Float ior;  ///< as in optics.hpp
  Float clearcoat;
  Float clearcoat_roughness;
  bool is_thin;

  /// Adds `share` of it to the `active` lanes of `bsdf`. Returns the colour of its diffuse lobe.
  Color add_to(Bsdf& bsdf, const SurfaceDirections& directions, Float share, Mask active) const;

  /// The share of a shadow ray's light that it lets through. Glass that would bend or blur the ray
  /// stops it, unless the ray `ignores_refraction`.
  Color transmittance(const SurfaceDirections& directions, bool ignores_refraction,
                      Mask active) const;
};

}  // namespace veneer
