#pragma once

#include "geometry/world.hpp"

namespace veneer {

/// The surfaces that coincide where rays have hit, as a poster does with a wall. Rounding decides
/// which of them a ray finds, but the later object is to lie on top. Glass is left to
/// `boundary_at`.
class Decals {
 public:
  Decals(const World& world, const Rays& rays, const Hits& hits);

  /// The hits that were given, moved to the top surface.
  const Hits& top() const { return top_; }
  /// The next surface under some hits on these, in the lanes that have one.
  Hits beneath(const Hits& upper, Mask active) const;
  /// That takes a new ray off all of them. It is 0 where there is only one.
  Float clearance() const { return clearance_; }

 private:
  Hits top_;
  std::array<Hits, Skipped::most> surfaces_;
  std::size_t count_ = 0;
  Float clearance_ = 0;
};

}  // namespace veneer
