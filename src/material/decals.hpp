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
  /// How far a new ray must start from the hit to clear all the surfaces found so far. It is 0
  /// where there is only one.
  Float clearance() const { return clearance_; }

 private:
  /// The nearest surfaces there that are not skipped. Where one does not coincide, `open` stays set
  /// but nothing is found.
  Hits search(Skipped& skipped, Mask& open);
  /// Moves `latest` on to the last of the surfaces there that are not skipped.
  void rise(Hits& latest, Skipped skipped, Mask open);

  Hits top_;
  SurfaceInteraction first_found_;
  Rays across_;
  Float clearance_ = 0;
  const World& world_;
  Mask is_tied_;
};

}  // namespace veneer
