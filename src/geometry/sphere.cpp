#include "geometry/shape_loops.hpp"

namespace veneer {
namespace {

/// The only dimension, x, is the square of the radius.
Crossing cross_spheres(const Rays& rays, const Vec3& dimensions) {
  // Working from the ray's nearest point avoids the cancellation in b² − 4ac.
  const Float per_length2 = 1 / dot(rays.direction, rays.direction);
  const Float middle = -dot(rays.origin, rays.direction) * per_length2;
  const Vec3 nearest = rays.at(middle);
  const Float half_chord2 = (dimensions.x - dot(nearest, nearest)) * per_length2;
  const Float half_chord = sqrt(half_chord2);
  Crossing crossing(rays);
  crossing.consider(half_chord2 > 0, select(middle - half_chord > rays.start, middle - half_chord,
                                            middle + half_chord));
  return crossing;
}

class Sphere final : public AnalyticShape {
 public:
  explicit Sphere(const Params& params)
      : AnalyticShape(params.vector("center"),
                      Bounds::around_origin(Vec3d::all(params.get<double>("radius")))),
        radius_(params.number("radius")) {}

  Crossing intersect(const Rays& rays) const override {
    return cross_spheres(rays, Vec3::all(radius_ * radius_));
  }
  const ShapeLoops* loops() const override { return &loops_over<Sphere>; }

  std::optional<ShapeFormula> formula() const override {
    return {{cross_spheres, Vec3f::all(radius_ * radius_)}};
  }

  LocalHit local_hit(const Vec3& point, const Hits& /*hits*/, Mask /*active*/) const override {
    const Vec3 normal = normalize_or(point, {0, 1, 0});
    return {normal * radius_, normal};
  }

  ShadingGeometry shading_geometry(const LocalHit& /*local*/, const DualVec& point,
                                   const Hits& /*hits*/, Mask /*active*/) const override {
    return {point / radius_};
  }

  std::vector<Patch> patches(int /*part*/) const override {
    return {{Patch::Kind::sphere, scaling(Vec3d::all(radius_))}};
  }

  const TexCoordMapper& own_mapper(int /*part*/) const override { return spherical_mapper(); }
  bool is_closed() const override { return true; }
  std::optional<double> volume() const override {
    return 4 * std::numbers::pi / 3 * std::pow(double{radius_}, 3);
  }
  std::optional<float> sphere_radius() const override { return radius_; }

 private:
  float radius_;
};

}  // namespace

template <>
Type<Shape> declare<Shape, "sphere">() {
  return {construct<Sphere>,
          {.summary = "A sphere. Its default mapping is `spherical`.",
           .example = R"({"type": "sphere", "center": [0, 1, 0], "radius": 1})",
           .keys = {
               {"center", Kind::point, "[0, 0, 0]", "its centre"},
               {"radius", Kind::number, "1", "its radius", positive},
           }}};
}

}  // namespace veneer
