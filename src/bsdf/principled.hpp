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

/// What lies behind a surface of glass.
enum class Glazing {
  solid,
  sheet,  ///< a second face, so near that light goes on unbent
  film,   ///< nothing: light is reflected as by one face, and not bent, as in glTF's thin walls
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
  Glazing glazing;
  Float specular = 1;                    ///< multiplies all that the opaque dielectric reflects
  Color specular_color = Color::all(1);  ///< multiplies what it reflects head-on

  bool is_thin() const { return glazing != Glazing::solid; }

  /// The share of ambient light that it returns: that of its diffuse colour, and of a coloured
  /// reflection as far as that is too rough to show an image.
  Color ambient_albedo() const;

  // These add `share` of a layer to the `active` lanes of `bsdf`.

  /// Returns what is left of `share` for the base.
  Float add_clearcoat(Bsdf& bsdf, const SurfaceDirections& directions, Float share,
                      Mask active) const;
  /// Returns the colour of its diffuse lobe.
  Color add_base(Bsdf& bsdf, const SurfaceDirections& directions, Float share, Mask active) const;

  /// The share of a shadow ray's light that it lets through. Glass that would bend or blur the ray
  /// stops it, unless the ray `ignores_refraction`.
  Color transmittance(const SurfaceDirections& directions, bool ignores_refraction,
                      Mask active) const;
};

}  // namespace veneer
