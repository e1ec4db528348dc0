#include "geometry/flat_shape.hpp"
#include "geometry/shape_loops.hpp"

namespace veneer {
namespace {

/// Unit axes with v as nearly up as can be, from the plane's nearest point to the origin.
MapperPtr upright_mapper(const Vec3d& point, const Vec3d& normal) {
  const Vec3d up = parallel(normal, {0, 1, 0}) ? Vec3d{0, 0, -normal.y} : Vec3d{0, 1, 0};
  const Vec3d v = normalize(perpendicular_part(up, normal));
  return planar_mapper({cross(v, normal), v, normal, normal * dot(point, normal)});
}

class Plane final : public FlatShape {
 public:
  Plane(const Vec3d& point, const Vec3d& normal)
      : FlatShape(point, {}, normal, upright_mapper(point, normal)), normal_(normal) {}
  explicit Plane(const Params& params)
      : Plane(params.vector("point"), normalize(params.vector("normal"))) {}

  Crossing intersect(const Rays& rays) const override {
    // Shadow rays seldom head for the floor, and this spares them a division.
    if (none(heads_for_plane(rays))) return Crossing(rays);
    return cross_plane(rays, [](const Vec3& /*point*/, Float /*slack*/) { return Mask(true); });
  }
  const ShapeLoops* loops() const override { return &loops_over<Plane>; }

  std::vector<Patch> patches(int /*part*/) const override { return {}; }

  Vec3d slide_toward(const Vec3d& target) const override {
    return perpendicular_part(target, normal_);
  }

 private:
  Vec3d normal_;
};

}  // namespace

template <>
Type<Shape> declare<Shape, "plane">() {
  return {construct<Plane>,
          {.summary = "An infinite plane. Its default mapping is `planar`, in world units; when "
                      "the normal is +y, u = x and v = −z.",
           .example = R"({"type": "plane", "point": [0, 0, 0], "normal": [0, 1, 0]})",
           .keys = {
               {"point", Kind::point, "[0, 0, 0]", "any point on the plane"},
               {"normal", Kind::direction, "[0, 1, 0]", "the direction that its front faces"},
           }}};
}

}  // namespace veneer
