#pragma once

#include <span>

#include "geometry/analytic.hpp"
#include "geometry/bounding_box.hpp"
#include "geometry/nested.hpp"
#include "geometry/wide_bvh.hpp"

namespace veneer {

namespace embree {
struct Scene;
}

/// A bounding volume hierarchy over some objects, built by Embree. `coherent` rays run side by
/// side.
class Bvh {
 public:
  /// Of the `instances`, which must outlive it, it holds those with the numbers in `objects`.
  Bvh(std::span<const Instance> instances, std::span<const int> objects);
  Bvh(Bvh&& other) noexcept;
  ~Bvh();

  /// The rays that meet the box round all its objects. Embree takes far longer to rule one out.
  Mask in_reach(const Rays& rays, Float limit) const {
    return box_.met_by(rays.origin, inverse_of(rays.direction), limit) &
           is_traceable(rays, largest_ray_);
  }

  /// Replaces those of `hits` that one of its objects comes before, for the `active` rays.
  void intersect(const Rays& rays, Mask active, bool coherent, Hits& hits,
                 const Skipped* skipped = nullptr) const;
  Mask occluded(const Rays& rays, Mask active, bool coherent) const;

 private:
  struct LazyWideBvh;
  /// Built on first use, since a Phong scene with no mirrors never needs it.
  const WideBvh& wide() const;

  BoundingBoxes box_;
  std::vector<Analytic> analytic_;
  std::vector<Nested> nested_;
  std::unique_ptr<embree::Scene> scene_;
  /// For incoherent rays, if it holds many objects and no mesh.
  std::unique_ptr<LazyWideBvh> wide_;
  /// No coordinate of a smaller ray grows too large for Embree when it enters an instance.
  float largest_ray_ = largest_traceable;
  bool has_meshes_ = false;
};

}  // namespace veneer
