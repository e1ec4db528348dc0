#include "geometry/shape.hpp"

namespace veneer {
namespace {

class Sphere final : public AnalyticShape {
 public:
  explicit Sphere(const Params& params)
      : AnalyticShape(params.vector("center"),
                      Bounds::around_origin(Vec3d::all(params.get<double>("radius")))),
        radius_(params.number("radius")) {}

  Crossing intersect(const Rays& rays) const override {
    // Working from the ray's nearest point avoids the cancellation in b² − 4ac.
    const Float per_length2 = 1 / dot(rays.direction, rays.direction);
    const Float middle = -dot(rays.origin, rays.direction) * per_length2;
    const Vec3 nearest = rays.at(middle);
    const Float half_chord2 = (radius_ * radius_ - dot(nearest, nearest)) * per_length2;
    Crossing crossing;
    if (none(half_chord2 > 0)) return crossing;
    const Float half_chord = sqrt(half_chord2);
    crossing.consider(half_chord2 > 0,
                      select(middle > half_chord, middle - half_chord, middle + half_chord));
    return crossing;
  }

  Contact contact(const Vec3& point, const Hits& /*hits*/, Mask /*active*/) const override {
    const Vec3 normal = normalize_or(point, {0, 1, 0});
    return {normal * radius_, normal};
  }

  Detail detail(const Contact& /*contact*/, const DualVec& point, const Hits& /*hits*/,
                Mask /*active*/) const override {
    return {point / radius_};
  }

  const TexCoordMapper& own_mapper(int /*part*/) const override { return spherical_mapper(); }
  bool is_closed() const override { return true; }

 private:
  float radius_;
};

}  // namespace

template <>
Type<Shape> declare<Shape, "sphere">() {
  return {construct<Sphere>,
          {.summary = "A sphere. Its own mapping is spherical.",
           .example = R"({"type": "sphere", "center": [0, 1, 0], "radius": 1})",
           .keys = {
               {"center", Kind::point, "[0, 0, 0]", "its centre"},
               {"radius", Kind::number, "1", "its radius", positive},
           }}};
}

}  // namespace veneer
