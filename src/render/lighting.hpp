#pragma once

#include "render/sampling.hpp"
#include "render/surface.hpp"
#include "render/tally.hpp"

namespace veneer {

/// The light that leaves a surface toward the viewer, apart from bounces.
struct Lighting {
  const Scene& scene;
  const Surface& surface;
  const Random& random;
  int depth;
  Tally& tally;
  Story* story;

  Color total() const;

 private:
  /// One light's part of the story, with its terms summed over its samples.
  struct Told {
    Color diffuse = Color::all(0);
    Color specular = Color::all(0);
    Story& story;
  };

  /// What is left of the ambient term where nearby objects hide the sky.
  Color occluded(const Color& ambient) const;
  void add_light(int number, const Vec3& start, Color& sum, Told* told) const;

  [[gnu::cold]] void add_light_and_tell(int number, const Vec3& start, Color& sum) const;
  [[gnu::cold]] void tell_arrival(Story& told, const Arrival& arrival, Mask facing) const;
  [[gnu::cold]] void tell_what_shadows(Story& told, const Rays& rays) const;
  [[gnu::cold]] void tell_terms(Told& told, const Vec3& to_light, const Color& share) const;

  /// Tells apart the random points of each light at each depth. 0 is the lens's.
  int purpose(int use) const { return 1 + use * 512 + depth; }
};

}  // namespace veneer
