#pragma once

#include "integrator/surface.hpp"
#include "integrator/tally.hpp"
#include "sampling/random.hpp"

namespace veneer {

/// The light that leaves a surface toward the viewer, apart from bounces.
struct WhittedLighting {
  const Scene& scene;
  const Surface& surface;
  const Random& random;
  int depth;
  Tally& tally;
  ProbeLog log;

  Color total() const;

 private:
  /// What is left of the ambient term where nearby objects hide the sky.
  Color occluded(const Color& ambient) const;
  Color from_light(int number, const Vec3& start) const;
  [[gnu::cold]] void log_sample(ProbeLog of_light, const LightSample& sample, Mask facing) const;

  /// Tells apart the random points of each light at each depth. 0 is the lens's.
  int purpose(int use) const { return 1 + use * 512 + depth; }
};

}  // namespace veneer
