#pragma once

#include "integrator/media.hpp"
#include "integrator/scene.hpp"

namespace veneer {

/// What changes where rays cross the surfaces that they have hit.
struct Boundary {
  MediumInterface medium_interface{};
  Int medium_beyond = Media::air;
  Float clearance = 0;  ///< how far a new ray must start from the hit, if several surfaces touch
};

/// Works out what `boundary_at` needs to know of a scene's glass.
void survey_glass(Scene& scene);

/// For rays that have come through `medium` to `hits`.
///
/// Where glass touches something, rounding decides which of the two surfaces a ray hits. This
/// finds all the surfaces there, and puts the one that counts in `hits`, so that the ray crosses
/// them as one. An opaque surface counts before glass, unless it has a hole there, and a smaller
/// medium before a larger.
Boundary boundary_at(const Scene& scene, Media& media, const Rays& rays, Int medium, Hits& hits);

/// The list of the media that the camera is inside.
int media_round_camera(const Scene& scene, Media& media);

}  // namespace veneer
