#pragma once

#include "geometry/world.hpp"

namespace veneer {

/// The surfaces that coincide where rays have hit, as a poster does with a wall. Rounding decides
/// which of them a ray finds, but the later object is to lie on top. Glass takes no part in this.
class Decals {
 public:
  /// It looks only where the hits are tied.
  Decals(const World& world, const Rays& rays, const Hits& hits);

  /// The hits that were given, moved to the top surface.
  const Hits& top() const { return top_; }
  /// The next surface under some hits on these, in the lanes that have one.
  Hits beneath(const Hits& upper, Mask active);
  /// That takes a new ray off all the surfaces that it has given. It is 0 where that is only the
  /// first.
  Float clearance() const { return clearance_; }

 private:
  /// Moves `latest` on to the last of the surfaces there that are not skipped.
  void rise(Hits& latest, Skipped skipped, Mask open);

  const World& world_;
  Hits top_;
  Mask is_tied_;
  SurfaceInteraction first_found_;
  Float clearance_ = 0;
};

}  // namespace veneer
