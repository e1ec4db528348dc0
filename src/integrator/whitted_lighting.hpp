#pragma once

#include "integrator/direct_light.hpp"
#include "integrator/tally.hpp"
#include "sampling/random.hpp"

namespace veneer {

/// The light that leaves a surface toward the viewer, apart from bounces.
struct WhittedLighting {
  const Scene& scene;
  const Surface& surface;
  const Random& random;
  int depth;
  RayHistory history;
  Tally& tally;
  ProbeLog log;

  [[gnu::always_inline]] Color total() const {
    const Color& emission = surface.response.emission;
    if (scene.traits.emits && any(largest(emission) > 0)) tally.glow_seen = true;
    Color ambient = surface.response.ambient * scene.ambient;
    log.note("emission", emission);
    if (scene.settings.occlusion_rays > 0) ambient = occluded(ambient);
    log.note("ambient term", ambient);

    Color sum = emission + ambient;
    const Vec3 start = surface.lit_point();
    for (int number = 0; const LightSet::Entry& entry : scene.lights.sampled) {
      sum += entry.environment != nullptr ? from_environment(number, start)
                                          : from_light(number, start);
      ++number;
    }
    return sum;
  }

 private:
  /// What is left of the ambient term where nearby objects hide the sky.
  Color occluded(const Color& ambient) const;
  Color from_light(int number, const Vec3& start) const;
  [[gnu::noinline]] Color microfacet_term(const Vec3& to_light) const;
  Color from_environment(int number, const Vec3& start) const;
  [[gnu::cold]] void log_sample(ProbeLog of_light, const LightSample& sample, Mask facing) const;

  /// The `index`th of `count` points for ambient occlusion (use 0) or for a light (1 and up).
  Vec3 random_point(int use, int index, int count, bool from_lattice) const;
};

}  // namespace veneer
