#pragma once

#include "geometry/skipped.hpp"

namespace veneer {

/// A body of many pieces, which has a tree of its own for finding what rays hit. The rays are in
/// its object space. In its hits, and in those that it skips, its own number as an object is 0.
class Aggregate {
 public:
  virtual ~Aggregate() = default;

  virtual Hits intersect(const Rays& rays, Mask active, const Skipped* skipped) const = 0;
  virtual Mask occluded(const Rays& rays, Mask active) const {
    return intersect(rays, active, nullptr).found;
  }
};

}  // namespace veneer
