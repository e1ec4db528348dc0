#pragma once

#include "geometry/object.hpp"
#include "material/material.hpp"

namespace veneer {

namespace embree {
struct Scene;
}

/// All the objects, arranged for finding what rays hit.
class World {
 public:
  /// Objects keep their numbers. World space is the scene's, measured from `origin`.
  World(std::vector<Object> objects, const Vec3d& origin);
  World(const World&) = delete;
  World& operator=(const World&) = delete;
  ~World();

  /// `coherent` says that the rays run side by side, which Embree can use.
  Hits intersect(const Rays& rays, Mask active, bool coherent) const;
  Mask occluded(const Rays& rays, Mask active, bool coherent) const;

  const Instance& instance(int object) const { return instances_[object]; }
  bool empty() const { return instances_.empty(); }
  /// What any of its materials needs.
  const Material::Traits& traits() const { return traits_; }

  /// Calls visit(instance, part, lanes) once for each part of an object that some lanes hit.
  template <class Visit>
  void for_each_part(const Hits& hits, Visit visit) const {
    for (Mask left = hits.found; any(left);) {
      const int lane = first_lane(left);
      const Mask same = left & (hits.object == hits.object[lane]) & (hits.part == hits.part[lane]);
      visit(instances_[hits.object[lane]], hits.part[lane], same);
      left &= !same;
    }
  }

  struct Analytic {
    const Instance* instance;
    const AnalyticShape* shape;
    int object;

    Crossing intersect(const Rays& rays) const {
      return shape->intersect(instance->in_object_space(rays));
    }
  };

 private:
  std::vector<Instance> instances_;
  std::vector<Analytic> bounded_;
  std::vector<Analytic> unbounded_;  ///< no box holds these, so they are tested before Embree's
  std::unique_ptr<embree::Scene> hierarchy_;
  Material::Traits traits_;
};

}  // namespace veneer
