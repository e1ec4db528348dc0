#pragma once

#include "geometry/instance.hpp"

namespace veneer {

/// An instance of an `AnalyticShape`, which rays test with no tree of its own.
struct Analytic {
  Analytic(const Instance& its_instance, int number)
      : instance(&its_instance),
        shape(&dynamic_cast<const AnalyticShape&>(its_instance.body())),
        object(number) {}

  /// Where the `active` rays first cross it, up to `limit`. Other lanes, and crossings beyond the
  /// limit, may be given too.
  template <class Kind = AnalyticShape>
  Crossing crossing(const Rays& rays, Mask active, Float limit) const {
    return static_cast<const Kind*>(shape)->intersect(
        instance->in_object_space({rays.origin, rays.direction, select(active, limit, 0.0f)}));
  }

  /// Replaces those of `hits` that it comes before, for the `active` rays.
  void intersect(const Rays& rays, Mask active, Hits& hits) const {
    const Crossing first = crossing(rays, active, end_of_tie(hits.t));
    hits.offer(active, first.t, object, first.face);
  }

  Mask occluded(const Rays& rays, Mask active) const {
    return active & (crossing(rays, active, rays.limit).t < rays.limit);
  }

  const Instance* instance;
  const AnalyticShape* shape;
  int object;
};

}  // namespace veneer
