#pragma once

#include "integrator/aov_kind.hpp"
#include "integrator/integrator.hpp"
#include "integrator/surface.hpp"

namespace veneer {

/// What a camera ray meets first, looking through cut-outs.
struct FirstHit {
  Mask found{false};
  Int object = -1;
  Float distance = 0;
  Vec3 position = Vec3::all(0);  ///< in world space
  Vec3 normal = Vec3::all(0);
  Vec3 uvw = Vec3::all(0);
  Color albedo = Color::all(0);
};

/// Along the rays through the centres of the pixels at (x, y). `surface` is room to work in.
FirstHit first_hit(const Scene& scene, Int x, Int y, Mask active, Surface& surface, Tally& tally);

/// Gives `exact` values for a float file, or else colours that show them.
std::unique_ptr<Integrator> aov_integrator(const Scene& scene, Aov aov, bool exact);

}  // namespace veneer
