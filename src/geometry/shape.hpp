#pragma once

#include <vector>

#include "geometry/body.hpp"
#include "geometry/patch.hpp"
#include "geometry/rays.hpp"
#include "mapping/mapper.hpp"

namespace veneer {

/// Where rays touch a shape. Both normals are of unit length, and on its front or outside.
struct LocalHit {
  Vec3 point;  ///< put back on the surface, which the rounding of t leaves
  Vec3 face_normal;
  Vec3 normal = face_normal;  ///< for shading
  /// From a flat triangle to the smooth surface that its normals imply.
  Vec3 terminator_offset = Vec3::all(0);
};

/// The derivatives and coordinates at a hit, which only textures and bounces need.
struct ShadingGeometry {
  DualVec normal;
  std::optional<TrianglePoint> triangle{};
};

/// A single surface, which gives the normals and texture coordinates of hits on it.
class Shape : public Body {
 public:
  using Body::Body;

  /// `point` is roughly where the `active` lanes of `hits` met the shape, all in one part of it.
  virtual LocalHit local_hit(const Vec3& point, const Hits& hits, Mask active) const = 0;

  /// `point` is the hit's, with derivatives. The default suits a flat shape.
  virtual ShadingGeometry shading_geometry(const LocalHit& local, const DualVec& /*point*/,
                                           const Hits& /*hits*/, Mask /*active*/) const {
    return {local.normal.as<Dual>()};
  }

  virtual const TexCoordMapper& own_mapper(int part) const = 0;

  /// What textures see of those hits, on the object with this number.
  virtual SurfacePoint surface_point(const LocalHit& local, const DualVec& point,
                                     const ShadingGeometry& shading, int part, int object) const {
    return {point, local.normal, shading.triangle, center(), &own_mapper(part), object, &bounds()};
  }

  /// The pieces of one part's surface, so that it can be a lamp. An infinite shape has none.
  virtual std::vector<Patch> patches(int part) const = 0;
  /// The index in `patches` of the patch that each hit lies on, at about `point`.
  virtual Int patch_at(const Vec3& /*point*/, const Hits& hits) const { return hits.face; }
  /// Whether its patches also reach where its surface does not.
  virtual bool has_spare_patches() const { return false; }
  /// A mesh to displace instead of this shape, if its patches do not suit tessellation.
  virtual std::shared_ptr<const Shape> as_mesh() const { return nullptr; }
};

/// The nearest of the places where rays cross a surface.
struct Crossing {
  explicit Crossing(const Rays& rays) : start(rays.start) {}

  Float start;
  Float t = infinity;
  Int face = 0;

  void consider(Mask valid, Float candidate, Int its_face = 0) {
    const Mask nearer = valid & (candidate > start) & (candidate < t);
    t = select(nearer, candidate, t);
    face = select(nearer, its_face, face);
  }
};

/// The test for a kind of shape that three numbers describe. Each lane can have its own.
struct ShapeFormula {
  using Function = Crossing (*)(const Rays& rays, const Vec3& dimensions);
  Function function;
  Vec3f dimensions;
};

struct ShapeLoops;

/// A shape with a formula, which tests a whole batch of rays at once.
class AnalyticShape : public Shape {
 public:
  using Shape::Shape;
  /// What lies beyond the rays' limit may be left out.
  virtual Crossing intersect(const Rays& rays) const = 0;
  /// The same test, in a form that is quicker among many shapes of its kind.
  virtual std::optional<ShapeFormula> formula() const { return std::nullopt; }
  /// The same test, in a form that is quicker among a few shapes.
  virtual const ShapeLoops* loops() const { return nullptr; }
};

}  // namespace veneer
