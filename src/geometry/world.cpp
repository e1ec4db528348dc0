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
      const auto* mesh = dynamic_cast<const Mesh*>(object.body.get());
      shapes_ += mesh == nullptr ? 1 : 0;
      if (mesh != nullptr && is_small(*mesh)) triangles_ += mesh->triangle_count();
    }
  }

  bool includes(const Instance& instance) const {
    if (!applies_ || instance.is_compound()) return false;
    const auto* mesh = dynamic_cast<const Mesh*>(&instance.body());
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

}  // namespace

World::World(std::vector<Object> objects, const Vec3d& origin, bool mostly_scattered)
    : objects_(std::move(objects)) {
  const FewEnough few(objects_, mostly_scattered);
  std::vector<int> meshes;
  std::vector<int> others;
  instances_.reserve(objects_.size());
  for (const Object& object : objects_) {
    const auto number = static_cast<int>(instances_.size());
    const Instance& instance = instances_.emplace_back(object, origin);
    const bool skips_bvh = few.includes(instance);
    const bool is_mesh = dynamic_cast<const Mesh*>(&instance.body()) != nullptr;
    if (skips_bvh && is_mesh) {
      small_meshes_.emplace_back(instance, number);
    } else if (skips_bvh || instance.bounds().empty()) {
      add_outside_bvh({instance, number});
    } else {
      (is_mesh ? meshes : others).push_back(number);
    }
  }
  std::vector<int> for_embree = meshes;
  if (others.size() < WideBvh::least_worthwhile) {
    for_embree.insert(for_embree.end(), others.begin(), others.end());
    std::ranges::sort(for_embree);
  } else {
    bvhs_.emplace_back(instances_, others);
  }
  if (!for_embree.empty()) bvhs_.emplace_back(instances_, for_embree);
  between_meshes_ = ContactZones::between_meshes(*this, meshes);
}

void World::add_outside_bvh(const Analytic& shape) {
  outside_bvh_.push_back(shape);
  const ShapeLoops* loops = shape.shape->loops();
  if (loops == nullptr) loops = &loops_over<AnalyticShape>;
  auto kind = std::ranges::find(outside_bvh_by_kind_, loops, &ShapesOfKind::loops);
  if (kind == outside_bvh_by_kind_.end()) kind = outside_bvh_by_kind_.insert(kind, {loops, {}});
  kind->shapes.push_back(shape);
}

void World::intersect(const Rays& rays, Mask active, bool coherent, Hits& hits) const {
  active &= is_traceable(rays);
  if (observer) [[unlikely]]
    observer(rays, active, false);
  hits = Hits::none_within(min(rays.limit, farthest_hit));
  for (const auto& [loops, shapes] : outside_bvh_by_kind_)
    loops->intersect(shapes, rays, active, hits);
  for (const SmallMesh& mesh : small_meshes_) mesh.intersect(rays, active, hits);
  for (const Bvh& bvh : bvhs_) {
    const Mask near = active & bvh.in_reach(rays, end_of_tie(hits.t));
    if (any(near)) bvh.intersect(rays, near, coherent, hits);
  }
  if (!between_meshes_.empty()) [[unlikely]]
    mark_ties_between_meshes(rays, hits);
}

void World::mark_ties_between_meshes(const Rays& rays, Hits& hits) const {
  for (Mask left = hits.found; any(left);) {
    const int object = hits.object[first_lane(left)];
    const Mask same = left & (hits.object == object);
    hits.runner_up =
        select(same & between_meshes_.holds(object, rays.at(hits.t)), hits.t, hits.runner_up);
    left &= !same;
  }
}

Hits World::intersect_only(int object, const Rays& rays, Mask active) const {
  const Instance& instance = instances_[object];
  if (dynamic_cast<const Aggregate*>(&instance.body()) != nullptr)
    return Nested(instance, object).intersect(rays, active);
  Hits hits = Hits::none_within(rays.limit);
  Analytic(instance, object).intersect(rays, active, hits);
  return hits;
}

Hits World::intersect_others(const Rays& rays, Mask active, const Skipped& skipped) const {
  active &= is_traceable(rays);
  Hits hits = Hits::none_within(rays.limit);
  // Backward, so that the later of two that are just as near is found.
  for (std::size_t i = outside_bvh_.size(); i-- > 0;)
    outside_bvh_[i].intersect(rays, active & !skipped.shape(outside_bvh_[i].object), hits);
  for (const SmallMesh& mesh : small_meshes_) mesh.intersect(rays, active, hits, &skipped);
  for (const Bvh& bvh : bvhs_) {
    const Mask near = active & bvh.in_reach(rays, hits.t);
    if (any(near)) bvh.intersect(rays, near, false, hits, &skipped);
  }
  return hits;
}

Mask World::occluded(const Rays& rays, Mask active, bool coherent) const {
  if (observer) [[unlikely]]
    observer(rays, active, true);
  const Float limit = min(rays.limit, farthest_hit);
  Mask blocked(false);
  for (const auto& [loops, shapes] : outside_bvh_by_kind_)
    blocked |= loops->occluded(shapes, rays, active);
  for (const SmallMesh& mesh : small_meshes_) blocked |= mesh.occluded(rays, limit);
  for (const Bvh& bvh : bvhs_) {
    const Mask near = active & bvh.in_reach(rays, limit) & !blocked;
    if (any(near)) blocked |= bvh.occluded(rays, near, coherent);
  }
  return active & blocked;
}

}  // namespace veneer
