#include "geometry/world.hpp"

namespace veneer {
namespace {

/// Embree must never be given a NaN or an enormous number.
Mask is_traceable(const Rays& rays) {
  const Vec3 size = abs(rays.origin) + abs(rays.direction);
  return size.x + size.y + size.z < 1e3f * farthest_hit;
}

}  // namespace

World::World(std::vector<Object> objects, const Vec3d& origin) {
  std::vector<int> spheres;
  std::vector<int> others;
  instances_.reserve(objects.size());
  for (Object& object : objects) {
    const auto number = static_cast<int>(instances_.size());
    const Instance& instance = instances_.emplace_back(std::move(object), origin);
    if (instance.bounds().empty()) {
      unbounded_.emplace_back(instance, number);
    } else {
      (instance.sphere_radius() ? spheres : others).push_back(number);
    }
  }
  if (spheres.size() >= SphereTree::least_worthwhile) {
    groups_.emplace_back(instances_, spheres);
  } else {
    others.insert(others.end(), spheres.begin(), spheres.end());
    std::ranges::sort(others);
  }
  if (!others.empty()) groups_.emplace_back(instances_, others);
}

void World::intersect(const Rays& rays, Mask active, bool coherent, Hits& hits) const {
  active &= is_traceable(rays);
  hits = Hits::none_within(min(rays.limit, farthest_hit));
  for (const Analytic& plane : unbounded_) plane.intersect(rays, active, hits);
  for (const Bvh& group : groups_) {
    const Mask near = active & group.in_reach(rays, hits.t);
    if (any(near)) group.intersect(rays, near, coherent, hits);
  }
}

Mask World::occluded(const Rays& rays, Mask active, bool coherent) const {
  const Float limit = min(rays.limit, farthest_hit);
  Mask blocked(false);
  for (const Analytic& plane : unbounded_) blocked |= plane.crossing(rays).t < limit;
  for (const Bvh& group : groups_) {
    const Mask near = active & is_traceable(rays) & group.in_reach(rays, limit) & !blocked;
    if (any(near)) blocked |= group.occluded(rays, near, coherent);
  }
  return active & blocked;
}

}  // namespace veneer
