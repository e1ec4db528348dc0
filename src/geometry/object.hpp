#pragma once

#include "geometry/shape.hpp"
#include "math/cache.hpp"

namespace veneer {

/// A shape as the scene gives it. Geometry only carries the materials that the scene binds to it.
struct Object {
  std::shared_ptr<const Shape> shape;
  MaterialPtr material;  ///< none if each part has its own
  MapperPtr mapping;     ///< none unless the scene gives one
  std::shared_ptr<const std::vector<MaterialPtr>> part_materials;
  Transform transform;  ///< from object space to the scene's; never flat

  std::span<const MaterialPtr> materials() const {
    return material ? std::span(&material, 1) : *part_materials;
  }
  Transform from_center() const { return translation(shape->center()).then(transform); }
  Bounds bounds() const { return shape->bounds().transformed(from_center()); }
  /// See `Shape`.
  std::optional<Vec3d> flat_normal() const {
    const std::optional<Vec3d> own = shape->flat_normal();
    if (!own) return std::nullopt;
    return normalize(inverse(transform).value().transposed(*own));
  }
};

/// Where rays touch an object, in world space. The normals are on the side that the rays came from.
struct SurfaceInteraction {
  Vec3 position;
  Vec3 face_normal;
  Vec3 normal;
  Vec3 terminator_offset;  ///< see LocalHit; 0 where it would lead through the surface
  Float clearance;         ///< more than rounding can have moved `position` off the surface
  Mask from_behind;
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
  Instance(Object object, int number, const Vec3d& origin);

  const Shape& shape() const { return *object_.shape; }
  const Material& material(int part) const {
    return object_.material ? *object_.material : *(*object_.part_materials)[part];
  }
  std::span<const MaterialPtr> materials() const { return object_.materials(); }
  const TexCoordMapper* mapping() const { return object_.mapping.get(); }
  const Affine<float>& to_world() const { return to_world_; }
  const Affine<float>& to_object() const { return to_object_; }
  const Bounds& bounds() const { return bounds_; }
  std::optional<Vec3d> flat_normal() const { return object_.flat_normal(); }
  /// If it is a sphere that is neither turned nor scaled, so that rays meet it in world space with
  /// the very same rounding as in its own.
  std::optional<float> sphere_radius() const {
    return only_translates_ ? shape().sphere_radius() : std::nullopt;
  }

  /// Starts to bring into the cache what a hit on it will read.
  [[gnu::always_inline]] void prefetch() const {
    prefetch_lines<2>(this);
    prefetch_lines<2>(object_.shape.get());
    prefetch_lines<4>(object_.material.get());
  }

  Rays in_object_space(const Rays& rays) const {
    const Vec3 origin = rays.origin - to_world_.offset;
    if (only_translates_) return {origin, rays.direction, rays.limit};
    return {to_object_.vector(origin), to_object_.vector(rays.direction), rays.limit};
  }

  LocalHit local_hit(const Rays& rays, const Hits& hits, Mask active) const {
    return shape().local_hit(in_object_space(rays).at(hits.t), hits, active);
  }
  SurfaceInteraction interaction(const LocalHit& local, const Vec3& direction) const;

  /// Gives a hit the derivatives of `position`, which is in world space.
  DualVec moving_point(const LocalHit& local, const DualVec& position) const;
  SurfacePoint surface_point(const LocalHit& local, const DualVec& point, const Detail& detail,
                             int part) const;
  /// With no derivatives, for a lookup that is not filtered.
  SurfacePoint still_point(const LocalHit& local, const Hits& hits, int part, Mask active) const;

 private:
  // What every hit reads comes first, in two cache lines.
  Affine<float> to_world_;
  Vec3f magnitude_;  ///< how large the numbers are that place the surface, along each axis
  bool only_translates_;
  Object object_;
  Affine<float> to_object_;
  int number_;
  Vec3d slide_;
  Bounds bounds_;
};

/// An instance of a shape with a formula.
struct Analytic {
  Analytic(const Instance& its_instance, int number)
      : instance(&its_instance),
        shape(&dynamic_cast<const AnalyticShape&>(its_instance.shape())),
        object(number) {}

  Crossing crossing(const Rays& rays) const {
    return shape->intersect(instance->in_object_space(rays));
  }

  /// Replaces those of `hits` that it comes before, for the `active` rays.
  void intersect(const Rays& rays, Mask active, Hits& hits) const {
    const auto [t, face] = crossing(rays);
    hits.replace(active & (t < hits.t), t, object, face);
  }

  const Instance* instance;
  const AnalyticShape* shape;
  int object;
};

}  // namespace veneer
