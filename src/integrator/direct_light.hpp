#pragma once

#include "bsdf/scattering.hpp"
#include "integrator/shadow.hpp"
#include "integrator/surface.hpp"

namespace veneer {

/// The weight of a direction that the BSDF drew, and that light sampling draws with `light_pdf`.
Float weight_of_bsdf_sample(Strategy strategy, Float bsdf_pdf, Float light_pdf);

/// What has happened to the rays that are being lit.
struct RayHistory {
  Mask scattered{false};  ///< by a rough bounce
  /// They have met only glass since a rough surface. Its shadow rays went straight through, so they
  /// have counted the light that comes through this glass too.
  Mask lit_through{false};
};

/// Estimates of the light that comes straight from one source, and leaves toward the viewer.
struct DirectLight {
  Shadows shadows;
  const Surface& surface;
  const Scattering& scattering;
  const Vec3& lit_point;
  Strategy strategy;
  /// Rays go on from here, and will find what they can hit through any glass.
  bool has_caustics;
  Mask active;
  RayHistory history;

  /// From a sample of the light: next-event estimation. Its shadow rays may be `coherent`.
  Color sample_light(const Light& light, const Vec3& random, bool coherent, ProbeLog log) const;
  /// From a sample of the BSDF: the other half of MIS, for an integrator whose bounces do not count
  /// environments.
  Color sample_bsdf(const Environment& environment, const Vec3& random) const;

 private:
  ShadowKind shadow_kind(bool can_be_hit, bool coherent, Mask is_beyond) const;
};

}  // namespace veneer
