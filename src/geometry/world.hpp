#pragma once

#include <functional>

#include "geometry/bvh.hpp"
#include "geometry/contact_zones.hpp"
#include "geometry/shape_loops.hpp"
#include "geometry/small_mesh.hpp"

namespace veneer {

/// All the objects, arranged for finding what rays hit.
class World {
 public:
  /// In hits, an object's number is its index in `objects`. World space is the scene's, measured
  /// from `origin`. `mostly_scattered` says that few of the rays will run side by side.
  World(std::vector<Object> objects, const Vec3d& origin, bool mostly_scattered);

  /// `coherent` says that the rays run side by side, which Embree can use.
  /// The first form spares a copy for a caller that keeps the hits.
  void intersect(const Rays& rays, Mask active, bool coherent, Hits& hits) const;
  Hits intersect(const Rays& rays, Mask active, bool coherent) const {
    Hits hits;
    intersect(rays, active, coherent, hits);
    return hits;
  }
  /// The nearest hits that are not among the `skipped`.
  Hits intersect_others(const Rays& rays, Mask active, const Skipped& skipped) const;
  Mask occluded(const Rays& rays, Mask active, bool coherent) const;

  /// If set, it is shown each batch of rays that is traced, from whichever thread traces it.
  mutable std::function<void(const Rays& rays, Mask active, bool is_shadow)> observer;

  const Instance& instance(int object) const { return instances_[object]; }
  std::span<const Instance> instances() const { return instances_; }
  /// What rays meet of one object alone.
  Hits intersect_only(int object, const Rays& rays, Mask active) const;
  bool empty() const { return instances_.empty(); }

  /// Calls visit(instance, part, lanes) once for each part of an object that some lanes hit. The
  /// instance is never a compound, but the member of it that holds the part.
  template <class Visit>
  void for_each_part(const Hits& hits, Visit visit) const {
    if (instances_.size() > objects_in_cache) prefetch(hits);
    std::optional<Instance> member;
    for (Mask left = hits.found; any(left);) {
      const int lane = first_lane(left);
      const Mask same = left & (hits.object == hits.object[lane]) & (hits.part == hits.part[lane]);
      const Instance* instance = &instances_[hits.object[lane]];
      // One call of `visit` serves both cases, so that it is compiled once.
      if (instance->is_compound()) [[unlikely]]
        instance = &member.emplace(instance->holder_of(hits.part[lane]));
      visit(*instance, hits.part[lane], same);
      left &= !same;
    }
  }

 private:
  /// About as many as a core's cache holds, with their shapes and materials.
  static constexpr std::size_t objects_in_cache = 1000;

  /// Waiting for memory once for all the lanes is quicker than once for each object.
  [[gnu::always_inline]] void prefetch(const Hits& hits) const {
    if (none(hits.found & !(hits.object == hits.object[0]))) return;
    for (const int object : max(hits.object, Int(0)).each()) instances_[object].prefetch();
  }

  void add_outside_bvh(const Analytic& shape);

  /// Embree does not tell of a tie between two of its instances.
  void mark_ties_between_meshes(const Rays& rays, Hits& hits) const;

  std::vector<Object> objects_;
  std::vector<Instance> instances_;
  /// Every ray tests these before the trees: planes, which no box holds, and maybe a few others.
  /// They are in the scene's order, by which `intersect_others` settles ties.
  std::vector<Analytic> outside_bvh_;
  struct ShapesOfKind {
    const ShapeLoops* loops;
    std::vector<Analytic> shapes;
  };
  /// The same shapes by kind, so that the other queries make one call for each kind.
  std::vector<ShapesOfKind> outside_bvh_by_kind_;
  std::vector<SmallMesh> small_meshes_;
  /// The rest: one tree, or two if there are meshes and many other objects.
  std::vector<Bvh> bvhs_;
  ContactZones between_meshes_;
};

}  // namespace veneer
