#pragma once

#include "geometry/instance.hpp"
#include "material/material.hpp"

namespace veneer {

/// Returns use(lookup), with a lookup at some hits that is not filtered.
template <class Use>
auto with_unfiltered_lookup(const Instance& instance, int part, const LocalHit& local,
                            const Hits& hits, Mask active, Use use) {
  Lookup lookup{
      .surface = nullptr, .active = active, .filter = false, .mapper = instance.mapping()};
  if (!instance.material(part).traits().textured) return use(lookup);
  const SurfacePoint point = instance.unfiltered_point(local, hits, part, active);
  lookup.surface = &point;
  return use(lookup);
}

}  // namespace veneer
