#pragma once

#include "integrator/scene.hpp"
#include "integrator/tally.hpp"

namespace veneer {

/// What sort of shadow rays a batch holds.
struct ShadowKind {
  bool coherent = false;  ///< they run side by side
  /// They head for a light that bounced rays can hit, and must be stopped by all that stops those:
  /// by both sides of a one-sided face, and right up to the lamp.
  bool strict = false;
};

inline Rays shadow_rays(const Vec3& start, const LightSample& light, ShadowKind kind) {
  if (!light.source) return {start, light.direction};
  // Stopping just short spares a light that lies on a ceiling.
  return {start, *light.source - start, kind.strict ? 1 - 1e-6f : 1 - 1e-4f};
}

/// The share of light that passes along rays that something has `blocked`, and 1 for the others.
Float through_cut_outs(const World& world, Rays rays, Mask blocked, ShadowKind kind);

/// The share of light that passes along rays.
inline Float transmittance(const Scene& scene, const Rays& rays, Mask active, ShadowKind kind) {
  const Mask blocked = scene.world->occluded(rays, active, kind.coherent);
  return scene.traits.has_holes ? through_cut_outs(*scene.world, rays, blocked, kind)
                                : one_if(!blocked);
}

/// The same for rays toward a light, which `"shadows": false` lets through.
inline Float light_passing(const Scene& scene, const Rays& rays, Mask active, ShadowKind kind,
                           Tally& tally) {
  if (!scene.settings.shadows) return 1;
  tally.shadow_rays += count(active);
  return transmittance(scene, rays, active, kind);
}

/// A ray passes through no more cut-outs than this.
inline constexpr int most_layers = 256;

/// Notes what lane 0 meets first.
[[gnu::cold]] void log_blocker(const Scene& scene, const Rays& rays, ProbeLog log);

}  // namespace veneer
