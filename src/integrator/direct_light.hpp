#pragma once

#include "bsdf/scattering.hpp"
#include "integrator/surface.hpp"

namespace veneer {

/// The weight of a direction that the BSDF drew, and that light sampling draws with `light_pdf`.
Float weight_of_bsdf_sample(Strategy strategy, Float bsdf_pdf, Float light_pdf);

/// Estimates of the light that comes straight from one source, and leaves toward the viewer.
struct DirectLight {
  const Scene& scene;
  const Surface& surface;
  const Scattering& scattering;
  const Vec3& ray_origin;
  Mask active;
  Strategy strategy;
  Tally& tally;

  /// From a sample of the light: next-event estimation. Its shadow rays may be `coherent`.
  Color by_light(const Light& light, const Vec3& random, bool coherent, ProbeLog log) const;
  /// The other half of that, for an integrator that follows no rough bounce.
  Color by_bsdf(const Environment& environment, const Vec3& random) const;
};

}  // namespace veneer
