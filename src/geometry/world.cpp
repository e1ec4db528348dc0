#include "geometry/world.hpp"

namespace veneer {
namespace {

/// A batch of scattered rays visits most of a small tree, so a few shapes, or the few triangles of
/// a room's walls, are quicker to test one after another.
class FewEnough {
 public:
  FewEnough(std::span<const Object> objects, bool mostly_scattered) : applies_(mostly_scattered) {
    if (!applies_) return;
    for (const Object& object : objects) {
      const auto* mesh = dynamic_cast<const Mesh*>(object.shape.get());
      shapes_ += mesh == nullptr ? 1 : 0;
      if (mesh != nullptr && is_small(*mesh)) triangles_ += mesh->triangle_count();
    }
  }

  bool includes(const Shape& shape) const {
    if (!applies_) return false;
    const auto* mesh = dynamic_cast<const Mesh*>(&shape);
    return mesh == nullptr ? shapes_ <= most_shapes
                           : is_small(*mesh) && triangles_ <= most_triangles;
  }

 private:
  static constexpr std::size_t most_shapes = 12;
  static constexpr std::size_t most_triangles = 64;

  static bool is_small(const Mesh& mesh) { return mesh.triangle_count() <= most_triangles; }

  bool applies_;
  std::size_t shapes_ = 0;
  std::size_t triangles_ = 0;
};

/// Embree must never be given a NaN or an enormous number.
Mask is_traceable(const Rays& rays) {
  const Vec3 size = abs(rays.origin) + abs(rays.direction);
  return size.x + size.y + size.z < 1e3f * farthest_hit;
}

}  // namespace

World::World(std::vector<Object> objects, const Vec3d& origin, bool mostly_scattered) {
  const FewEnough few(objects, mostly_scattered);
  std::vector<int> spheres;
  std::vector<int> others;
  instances_.reserve(objects.size());
  for (Object& object : objects) {
    const auto number = static_cast<int>(instances_.size());
    const Instance& instance = instances_.emplace_back(std::move(object), number, origin);
    const bool skips_bvh = few.includes(instance.shape());
    if (skips_bvh && dynamic_cast<const Mesh*>(&instance.shape()) != nullptr) {
      small_meshes_.emplace_back(instance, number);
    } else if (skips_bvh || instance.bounds().empty()) {
      outside_bvh_.emplace_back(instance, number);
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
  for (const Analytic& shape : outside_bvh_) shape.intersect(rays, active, hits);
  for (const SmallMesh& mesh : small_meshes_) mesh.intersect(rays, active, hits);
  for (const Bvh& group : groups_) {
    const Mask near = active & group.in_reach(rays, hits.t);
    if (any(near)) group.intersect(rays, near, coherent, hits);
  }
}

Hits World::intersect_others(const Rays& rays, Mask active, const Skipped& skipped) const {
  active &= is_traceable(rays);
  Hits hits = Hits::none_within(rays.limit);
  for (const Analytic& shape : outside_bvh_)
    shape.intersect(rays, active & !skipped.shape(shape.object), hits);
  for (const SmallMesh& mesh : small_meshes_) mesh.intersect(rays, active, hits, &skipped);
  for (const Bvh& group : groups_) {
    const Mask near = active & group.in_reach(rays, hits.t);
    if (any(near)) group.intersect(rays, near, false, hits, &skipped);
  }
  return hits;
}

Mask World::occluded(const Rays& rays, Mask active, bool coherent) const {
  const Float limit = min(rays.limit, farthest_hit);
  Mask blocked(false);
  for (const Analytic& shape : outside_bvh_) blocked |= shape.crossing(rays).t < limit;
  for (const SmallMesh& mesh : small_meshes_) blocked |= mesh.occluded(rays, limit);
  for (const Bvh& group : groups_) {
    const Mask near = active & is_traceable(rays) & group.in_reach(rays, limit) & !blocked;
    if (any(near)) blocked |= group.occluded(rays, near, coherent);
  }
  return active & blocked;
}

}  // namespace veneer
