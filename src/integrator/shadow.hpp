#pragma once

#include "integrator/scene.hpp"
#include "integrator/tally.hpp"

namespace veneer {

inline Rays shadow_rays(const Vec3& start, const LightSample& light) {
  if (!light.source) return {start, light.direction};
  // Stopping just short spares a light that lies on a ceiling or a lamp's own surface.
  return {start, *light.source - start, 1 - 1e-4f};
}

/// The share of light that passes along rays that something has `blocked`, and 1 for the others.
Float through_cut_outs(const World& world, Rays rays, Mask blocked, bool coherent);

/// The share of light that passes along rays.
inline Float transmittance(const Scene& scene, const Rays& rays, Mask active, bool coherent) {
  const Mask blocked = scene.world->occluded(rays, active, coherent);
  return scene.traits.has_holes ? through_cut_outs(*scene.world, rays, blocked, coherent)
                                : one_if(!blocked);
}

/// The same for rays toward a light, which `"shadows": false` lets through.
inline Float light_passing(const Scene& scene, const Rays& rays, Mask active, bool coherent,
                           Tally& tally) {
  if (!scene.settings.shadows) return 1;
  tally.shadow_rays += count(active);
  return transmittance(scene, rays, active, coherent);
}

/// A ray passes through no more cut-outs than this.
inline constexpr int most_layers = 256;

/// Notes what lane 0 meets first.
[[gnu::cold]] void log_blocker(const Scene& scene, const Rays& rays, ProbeLog log);

}  // namespace veneer
