#pragma once

#include <span>

#include "geometry/analytic.hpp"

namespace veneer {

/// Tests rays against several shapes of one kind, one after another.
struct ShapeLoops {
  /// Replaces those of `hits` that a shape comes before, for the `active` rays.
  void (*intersect)(std::span<const Analytic> shapes, const Rays& rays, Mask active, Hits& hits);
  Mask (*occluded)(std::span<const Analytic> shapes, const Rays& rays, Mask active);
};

template <class Kind>
[[gnu::flatten]] void intersect_each(std::span<const Analytic> shapes, const Rays& rays,
                                     Mask active, Hits& hits) {
  // An idle lane's t lets nothing come before it.
  Hits nearest = Hits::none_within(select(active, hits.t, -infinity));
  for (const Analytic& shape : shapes) {
    const Crossing first = shape.crossing<Kind>(rays, Mask(true), end_of_tie(nearest.t));
    nearest.offer(Mask(true), first.t, shape.object, first.face);
  }
  hits.runner_up = select(active, min(hits.runner_up, nearest.runner_up), hits.runner_up);
  hits.replace(!(nearest.object < 0), nearest.t, nearest.object, nearest.face);
}

template <class Kind>
[[gnu::flatten]] Mask occluded_by_any(std::span<const Analytic> shapes, const Rays& rays,
                                      Mask active) {
  const Float limit = select(active, min(rays.limit, farthest_hit), 0.0f);
  Mask blocked(false);
  for (const Analytic& shape : shapes)
    blocked |= shape.crossing<Kind>(rays, Mask(true), limit).t < limit;
  return blocked;
}

/// Where `Kind` is a final class, its test is compiled into the loops, and the rays stay in
/// registers. For a simple shape, a virtual call would cost as much as the test.
template <class Kind>
inline constexpr ShapeLoops loops_over{intersect_each<Kind>, occluded_by_any<Kind>};

}  // namespace veneer
