#pragma once

#include <vector>

#include "geometry/bounding_box.hpp"
#include "geometry/rays.hpp"

namespace veneer {

/// Many spheres, arranged for rays that have scattered.
///
/// Such rays each go their own way down a tree, which leaves most lanes of a packet idle. Here the
/// lanes hold a node's boxes or a leaf's spheres instead, and one ray meets them all at once.
class SphereTree {
 public:
  /// In world space.
  struct Ball {
    Vec3f center;
    float radius;
    int object;
  };

  /// Among fewer spheres, scattered rays still share enough of Embree's tree to go as a packet.
  static constexpr std::size_t least_worthwhile = 64;

  explicit SphereTree(std::vector<Ball> balls);

  /// Replaces those of `hits` that a sphere comes before, for the `active` rays.
  void intersect(const Rays& rays, Mask active, Hits& hits) const;
  Mask occluded(const Rays& rays, Mask active) const;

 private:
  struct Leaf {
    Vec3 center;
    Float radius2;  ///< 0 in an unused lane
  };
  template <class Visit>
  class Walk;

  /// From the root down. Lane k of node n holds the box of node or leaf n·lanes + k below it.
  std::vector<std::vector<BoundingBoxes>> levels_;
  std::vector<Leaf> leaves_;
  std::vector<Int> objects_;  ///< for each leaf
};

}  // namespace veneer
