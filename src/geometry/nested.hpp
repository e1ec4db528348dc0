#pragma once

#include "geometry/aggregate.hpp"
#include "geometry/instance.hpp"

namespace veneer {

/// An instance of an `Aggregate`, which rays enter from an outer tree.
struct Nested {
  Nested(const Instance& its_instance, int number)
      : instance(&its_instance),
        aggregate(&dynamic_cast<const Aggregate&>(its_instance.body())),
        object(number) {}

  Hits intersect(const Rays& rays, Mask active, const Skipped* skipped = nullptr) const {
    const Rays local = instance->in_object_space(rays);
    Hits hits;
    if (skipped == nullptr) {
      hits = aggregate->intersect(local, active, nullptr);
    } else {
      const Skipped own = skipped->within(object, [](int part) { return std::pair(0, part); });
      hits = aggregate->intersect(local, active, &own);
    }
    hits.object = object;
    return hits;
  }

  Mask occluded(const Rays& rays, Mask active) const {
    return aggregate->occluded(instance->in_object_space(rays), active);
  }

  const Instance* instance;
  const Aggregate* aggregate;
  int object;
};

}  // namespace veneer
