#pragma once

#include "math/vec3.hpp"

namespace veneer {

/// The share of light that a GGX surface sends on after one bounce among its facets. The rest
/// meets a second facet, which the microfacet model leaves out.
///
/// The values come from tables, each of which is integrated when it is first needed.
struct GgxAlbedo {
  Float roughness;
  Float anisotropy;
  Vec3 view;  ///< in the frame that `Ggx` uses
  Mask active;

  /// The albedo of facets that reflect everything.
  Float of_mirrors() const;
  /// The albedos of a dielectric, with `ior` as in optics.hpp.
  Float reflected(Float ior) const;
  Float reflected_and_refracted(Float ior) const;
};

}  // namespace veneer
