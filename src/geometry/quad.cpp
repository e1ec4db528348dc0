#include "geometry/flat_shape.hpp"
#include "geometry/shape_loops.hpp"

namespace veneer {
namespace {

class Quad final : public FlatShape {
 public:
  Quad(const Vec3d& origin, const Vec3d& u, const Vec3d& v)
      : FlatShape(origin + (u + v) * 0.5, Bounds::around_origin((abs(u) + abs(v)) * 0.5),
                  cross(u, v), planar_mapper({u, v, normalize(cross(u, v)), origin})),
        from_center_({0, 0, 0}, u, v),
        u_(u),
        v_(v) {}

  Crossing intersect(const Rays& rays) const override {
    return cross_plane(rays, [&](const Vec3& point, Float slack) {
      const Vec3 along = abs(from_center_.to_local(point)) - from_center_.change_over(slack);
      return max(along.x, along.y) <= 0.5f;
    });
  }
  const ShapeLoops* loops() const override { return &loops_over<Quad>; }

  std::vector<Patch> patches(int /*part*/) const override {
    return {Patch::flat(Patch::Kind::square, (u_ + v_) * -0.5, u_, v_)};
  }

 private:
  EdgeFrame from_center_;
  Vec3d u_;
  Vec3d v_;
};

std::shared_ptr<const Shape> make_quad(const Params& params) {
  if (parallel(params.vector("u"), params.vector("v"))) {
    throw KeyError("v", R"("u" and "v" are parallel, so the quad has no area)");
  }
  return std::make_shared<Quad>(params.vector("origin"), params.vector("u"), params.vector("v"));
}

}  // namespace

template <>
Type<Shape> declare<Shape, "quad">() {
  return {make_quad,
          {.summary = "A parallelogram with edges `u` and `v`, whose front faces the direction "
                      "u×v. Its default mapping is `planar`, from 0 to 1 along each edge.",
           .example = R"({"type": "quad", "origin": [-1, 0, 0], "u": [2, 0, 0], "v": [0, 2, 0]})",
           .keys = {
               {"origin", Kind::point, "[0, 0, 0]",
                "the corner from which the edges `u` and `v` start"},
               {"u", Kind::direction, "[1, 0, 0]",
                "the first edge, as a vector; the texture coordinate u runs along it"},
               {"v", Kind::direction, "[0, 1, 0]",
                "the second edge, as a vector; the texture coordinate v runs along it"},
           }}};
}

}  // namespace veneer
