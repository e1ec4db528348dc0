#pragma once

#include "integrator/media.hpp"
#include "integrator/scene.hpp"
#include "integrator/tally.hpp"

namespace veneer {

/// A ray passes through no more cut-outs and sheets than this.
inline constexpr int most_layers = 256;

/// What sort of shadow rays a batch holds.
struct ShadowKind {
  bool coherent = false;  ///< they run side by side
  /// They head for a light that bounced rays can hit, and must be stopped by all that stops those:
  /// by both sides of a one-sided face, and right up to the lamp.
  bool strict = false;
  /// No bounced ray will find the light through glass, so they go straight through that instead.
  bool ignores_refraction = true;
  /// Light that goes into glass is spread over ior² times the directions on its way out again.
  /// These lanes allow for that, since the rest of their paths are refracted as they should be.
  Mask spreads{false};
};

/// Finds the share of light that passes along rays.
struct Shadows {
  const Scene& scene;
  Media& media;
  Tally& tally;
  bool are_cast = scene.settings.shadows;

  static Rays rays_to(const LightSample& light, const Vec3& start, const ShadowKind& kind) {
    if (!light.source) return {start, light.direction};
    // Stopping just short spares a light that lies on a ceiling.
    return {start, *light.source - start, kind.strict ? 1 - 1e-6f : 1 - 1e-4f};
  }

  /// The rays start in `medium`.
  [[gnu::always_inline]] Color transmittance(const Rays& rays, Int medium, Mask active,
                                             const ShadowKind& kind) const {
    if (!are_cast) return Color::all(1);
    tally.shadow_rays += count(active);
    const Mask blocked = scene.world->occluded(rays, active, kind.coherent);
    if (!scene.traits.has_holes && !scene.traits.tints_shadows) return Color::all(one_if(!blocked));
    return through_surfaces(rays, medium, blocked, kind);
  }

  /// Notes what lane 0 meets first, if that stops any light.
  void log_blocker(const Rays& rays, const Color& passing, ProbeLog log) const {
    if (log) note_blocker(rays, in_lane(passing, 0), log);
  }

 private:
  Color through_surfaces(Rays rays, Int medium, Mask blocked, const ShadowKind& kind) const;
  [[gnu::cold]] void note_blocker(const Rays& rays, const Vec3f& passing, ProbeLog log) const;
};

}  // namespace veneer
