#include "geometry/flat_shape.hpp"
#include "geometry/shape_loops.hpp"

namespace veneer {
namespace {

class Disc final : public FlatShape {
 public:
  explicit Disc(const Params& params)
      : FlatShape(params.vector("center"),
                  Bounds::of_circle(params.vector("normal"), params.get<double>("radius")),
                  params.vector("normal"),
                  polar_mapper(params.vector("normal"), params.get<double>("radius"))),
        outer_(params.number("radius")),
        inner_(params.number("inner_radius")) {
    if (inner_ >= outer_) {
      throw KeyError("inner_radius", R"("inner_radius" must be less than "radius", which is {})",
                     outer_);
    }
  }

  Crossing intersect(const Rays& rays) const override {
    return cross_plane(rays, [&](const Vec3& point, Float slack) {
      const Float radius = length(point);
      return (radius <= outer_ + slack) & (radius >= inner_ - slack);
    });
  }
  const ShapeLoops* loops() const override { return &loops_over<Disc>; }

  std::vector<Patch> patches(int /*part*/) const override {
    return {{Patch::Kind::ring, Patch::round_frame({0, 0, 0}, normal() * outer_, outer_), 0,
             inner_ / outer_}};
  }

 private:
  float outer_;
  float inner_;
};

}  // namespace

template <>
Type<Shape> declare<Shape, "disc">() {
  return {construct<Disc>,
          {.summary = "A disc, or a ring if it has an `inner_radius`. Its default mapping is "
                      "`polar`, with v = 1 at the rim.",
           .example =
               R"({"type": "disc", "center": [0, 1, 0], "normal": [0, 0, 1], "inner_radius": 0.4})",
           .keys = {
               {"center", Kind::point, "[0, 0, 0]", "its centre"},
               {"normal", Kind::direction, "[0, 1, 0]", "the direction that its front faces"},
               {"radius", Kind::number, "1", "its radius", positive},
               {"inner_radius", Kind::number, "0", "the radius of its hole", not_negative},
           }}};
}

}  // namespace veneer
