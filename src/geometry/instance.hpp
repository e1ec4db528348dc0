#pragma once

#include "geometry/object.hpp"
#include "math/cache.hpp"

namespace veneer {

/// Where rays touch an object, in world space. The normals are on the side that the rays came from.
struct SurfaceInteraction {
  Vec3 position;
  Vec3 face_normal;
  Vec3 normal;
  Vec3 terminator_offset;  ///< see LocalHit; 0 where it would lead through the surface
  Float clearance;         ///< more than rounding can have moved `position` off the surface
  Mask from_behind;

  void take(Mask where, const SurfaceInteraction& other) {
    position = select(where, other.position, position);
    face_normal = select(where, other.face_normal, face_normal);
    normal = select(where, other.normal, normal);
    terminator_offset = select(where, other.terminator_offset, terminator_offset);
    clearance = select(where, other.clearance, clearance);
    from_behind = select(where, other.from_behind, from_behind);
  }
};

/// Eight rounding errors of those coordinates, of up to `magnitude`, that lie along a normal. Those
/// across it count for little, so a vast floor does not lift the shadows of small things off it.
inline Float clearance_of(const Vec3& normal, const Vec3& magnitude) {
  return (dot(abs(normal), magnitude) + largest(magnitude) * (1 / 64.0f)) * 0x1p-20f + tiny;
}

/// An object in world space, which is the scene's space measured from a point near the camera.
/// Floats keep their precision there, however far from its own origin the scene lies.
class alignas(cache_line) Instance {
 public:
  /// The object must outlive it.
  Instance(const Object& object, const Vec3d& origin);

  const Body& body() const { return *body_; }
  bool is_compound() const { return is_compound_; }
  /// The instance of the shape that holds one of its parts: itself, unless it is a compound. It
  /// numbers its parts as this one does.
  Instance holder_of(int part) const;

  const MaterialTraits& traits() const { return object_->traits; }
  bool has_one_material() const { return material_ != nullptr || body_->part_count() == 1; }
  const TexCoordMapper* mapping() const { return mapping_; }
  const Affine<float>& to_world() const { return to_world_; }
  const Affine<float>& to_object() const { return to_object_; }
  const Bounds& bounds() const { return bounds_; }
  std::optional<Vec3d> flat_normal() const { return object_->flat_normal(); }

  /// Starts to bring into the cache what a hit on it will read.
  [[gnu::always_inline]] void prefetch() const {
    prefetch_lines<2>(this);
    prefetch_lines<2>(body_);
    prefetch_lines<4>(material_);
  }

  Rays in_object_space(const Rays& rays) const {
    const Vec3 origin = rays.origin - to_world_.offset;
    if (only_translates_) return {origin, rays.direction, rays.limit, rays.start};
    return {to_object_.vector(origin), to_object_.vector(rays.direction), rays.limit, rays.start};
  }

  // The rest is only for an instance that is no compound.

  const Shape& shape() const { return static_cast<const Shape&>(*body_); }
  const Material& material(int part) const {
    return material_ != nullptr ? *material_ : *(*object_->part_materials)[part - first_part_];
  }
  std::vector<Patch> patches(int part) const { return shape().patches(part - first_part_); }

  LocalHit local_hit(const Rays& rays, const Hits& hits, Mask active) const {
    const Vec3 point = in_object_space(rays).at(hits.t);
    if (first_part_ == 0) [[likely]]
      return shape().local_hit(point, hits, active);
    return shape().local_hit(point, in_own_parts(hits), active);
  }
  SurfaceInteraction interaction(const LocalHit& local, const Vec3& direction) const;

  /// The hit's point in object space, with the ray differentials of `position`, which is in world
  /// space.
  DualVec differential_point(const LocalHit& local, const DualVec& position) const;
  ShadingGeometry shading_geometry(const LocalHit& local, const DualVec& point, const Hits& hits,
                                   Mask active) const {
    if (first_part_ == 0) [[likely]]
      return shape().shading_geometry(local, point, hits, active);
    return shape().shading_geometry(local, point, in_own_parts(hits), active);
  }
  SurfacePoint surface_point(const LocalHit& local, const DualVec& point,
                             const ShadingGeometry& shading, int part) const;
  /// With no derivatives, for a lookup that is not filtered.
  SurfacePoint unfiltered_point(const LocalHit& local, const Hits& hits, int part,
                                Mask active) const;

 private:
  Hits in_own_parts(Hits hits) const {
    hits.part = hits.part - first_part_;
    return hits;
  }
  /// Moves a member of a compound to where an instance of that stands.
  void place_within(const Instance& whole, int first_part);

  // What every hit reads comes first, in two cache lines.
  Affine<float> to_world_;
  Vec3f magnitude_;  ///< how large the numbers are that place the surface, along each axis
  bool only_translates_;
  bool is_compound_;
  const Body* body_;
  const Material* material_;
  const TexCoordMapper* mapping_;
  const Object* object_;
  int first_part_ = 0;
  int number_;
  Affine<float> to_object_;
  Vec3d slide_;
  Bounds bounds_;
};

}  // namespace veneer
