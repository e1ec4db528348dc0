#pragma once

#include <span>
#include <vector>

#include "geometry/patch.hpp"
#include "geometry/rays.hpp"
#include "mapping/mapper.hpp"
#include "math/bounds.hpp"

namespace veneer {

/// Where rays touch a shape. Both normals are of unit length, and on its front or outside.
struct LocalHit {
  Vec3 point;  ///< put back on the surface, which the rounding of t leaves
  Vec3 face_normal;
  Vec3 normal = face_normal;  ///< for shading
  Vec3 terminator_offset =
      Vec3::all(0);  ///< from a flat triangle to the smooth surface that its normals imply
};

/// What only textures and bounces need.
struct Detail {
  DualVec normal;
  std::optional<TrianglePoint> triangle{};
};

/// A thing counts as flat if it is no thicker than this share of its radius.
inline constexpr double flat_thickness = 0.04;

/// A shape in object space. Apart from `center`, its points are measured from that centre.
class Shape {
 public:
  Shape(const Vec3d& center, const Bounds& bounds) : center_(center), bounds_(bounds) {}
  virtual ~Shape() = default;

  const Vec3d& center() const { return center_; }
  /// Empty if the shape has no end.
  const Bounds& bounds() const { return bounds_; }

  /// `point` is roughly where the `active` lanes of `hits` met the shape, all in one part of it.
  virtual LocalHit local_hit(const Vec3& point, const Hits& hits, Mask active) const = 0;

  /// `point` is the hit's, with derivatives. The default suits a flat shape.
  virtual Detail detail(const LocalHit& local, const DualVec& /*point*/, const Hits& /*hits*/,
                        Mask /*active*/) const {
    return {local.normal.as<Dual>()};
  }

  virtual const TexCoordMapper& own_mapper(int part) const = 0;

  /// What textures see of those hits, on the object with this number.
  virtual SurfacePoint surface_point(const LocalHit& local, const DualVec& point,
                                     const Detail& detail, int part, int object) const {
    return {point, local.normal, detail.triangle, center_, &own_mapper(part), object, &bounds_};
  }

  virtual int part_count() const { return 1; }
  /// The pieces of one part's surface, so that it can be a lamp. A shape with no end has none.
  virtual std::vector<Patch> patches(int part) const = 0;
  /// The numbers of those in which some hits lie, at about `point`.
  virtual Int patch_at(const Vec3& /*point*/, const Hits& hits) const { return hits.face; }

  /// Whether it has an inside.
  virtual bool is_closed() const { return false; }
  /// Of that inside.
  virtual std::optional<double> volume() const { return std::nullopt; }
  /// The unit normal on its front, if all of it lies in one plane, or nearly so.
  virtual std::optional<Vec3d> flat_normal() const { return std::nullopt; }
  virtual std::optional<float> sphere_radius() const { return std::nullopt; }
  /// A shift toward `target` that leaves the shape the same, as a plane has.
  virtual Vec3d slide_toward(const Vec3d& /*target*/) const { return {0, 0, 0}; }

 private:
  Vec3d center_;
  Bounds bounds_;
};

/// The nearest of the places where rays cross a surface.
struct Crossing {
  Float t = infinity;
  Int face = 0;

  void consider(Mask valid, Float candidate, Int its_face = 0) {
    const Mask nearer = valid & (candidate > 0) & (candidate < t);
    t = select(nearer, candidate, t);
    face = select(nearer, its_face, face);
  }
};

/// A shape with a formula, which tests a whole batch of rays at once.
class AnalyticShape : public Shape {
 public:
  using Shape::Shape;
  virtual Crossing intersect(const Rays& rays) const = 0;
};

}  // namespace veneer
