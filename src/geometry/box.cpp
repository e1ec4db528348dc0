#include "geometry/shape.hpp"
#include "mapping/cube_face.hpp"

namespace veneer {
namespace {

class BoxMapper final : public TexCoordMapper {
 public:
  explicit BoxMapper(const Vec3f& size) : per_size_{1 / size.x, 1 / size.y, 1 / size.z} {}

  std::string_view name() const override { return "box"; }
  DualVec map(const SurfacePoint& point) const override {
    const auto [u, v, w] = on_cube_face(point.offset * per_size_, point.normal);
    return {u + 0.5f, v + 0.5f, Dual(0)};
  }
  Bounds range(const SurfacePoint& /*point*/) const override { return {{0, 0, 0}, {1, 1, 0}}; }

 private:
  Vec3f per_size_;
};

class Box final : public AnalyticShape {
 public:
  Box(const Vec3d& low, const Vec3d& high)
      : AnalyticShape((low + high) * 0.5, Bounds::around_origin((high - low) * 0.5)),
        half_(bounds().high.as<float>()),
        mapper_(half_ * 2.0f) {}

  Crossing intersect(const Rays& rays) const override {
    // A ray is inside the box while it is between all three pairs of faces.
    Crossing entry{-infinity};
    Crossing exit{infinity};
    const auto clip = [&](Float origin, Float direction, float half, int axis) {
      const Float speed = select(abs(direction) > tiny, direction, tiny);
      const Float in = (-half * sign(speed) - origin) / speed;
      const Float out = (half * sign(speed) - origin) / speed;
      entry = {max(entry.t, in), select(in > entry.t, Int(axis), entry.face)};
      exit = {min(exit.t, out), select(out < exit.t, Int(axis), exit.face)};
    };
    clip(rays.origin.x, rays.direction.x, half_.x, 0);
    clip(rays.origin.y, rays.direction.y, half_.y, 1);
    clip(rays.origin.z, rays.direction.z, half_.z, 2);
    Crossing crossing;
    crossing.consider(entry.t <= exit.t, entry.t, entry.face);
    crossing.consider(entry.t <= exit.t, exit.t, exit.face);
    return crossing;
  }

  LocalHit local_hit(const Vec3& point, const Hits& hits, Mask /*active*/) const override {
    const Vec3 axis{one_if(hits.face == 0), one_if(hits.face == 1), one_if(hits.face == 2)};
    const Vec3 normal = axis * sign(dot(point, axis));
    return {perpendicular_part(point, axis) + normal * half_, normal};
  }

  std::vector<Patch> patches(int /*part*/) const override {
    const Vec3d half = bounds().high;
    const std::array<Vec3d, 3> edges{{{2 * half.x, 0, 0}, {0, 2 * half.y, 0}, {0, 0, 2 * half.z}}};
    std::vector<Patch> faces;
    for (int axis = 0; axis < 3; ++axis) {
      const Vec3d& u = edges[(axis + 1) % 3];
      const Vec3d& v = edges[(axis + 2) % 3];
      faces.push_back(Patch::flat(Patch::Kind::square, -half, v, u, axis));
      faces.push_back(Patch::flat(Patch::Kind::square, edges[axis] - half, u, v, axis));
    }
    return faces;
  }

  Int patch_at(const Vec3& point, const Hits& hits) const override {
    const Float height = select(hits.face == 0, point.x, select(hits.face == 1, point.y, point.z));
    return hits.face + hits.face + to_int(one_if(height > 0));
  }

  const TexCoordMapper& own_mapper(int /*part*/) const override { return mapper_; }
  bool is_closed() const override { return true; }
  std::optional<double> volume() const override { return 8.0 * half_.x * half_.y * half_.z; }

 private:
  Vec3f half_;
  BoxMapper mapper_;
};

std::shared_ptr<const Shape> make_box(const Params& params) {
  const Vec3d low = params.vector("min");
  const Vec3d high = params.vector("max");
  if (largest(low - high) >= 0) {
    throw KeyError(
        "max", R"("max" must be greater than "min" in x, y and z; for a flat shape use a quad)");
  }
  return std::make_shared<Box>(low, high);
}

}  // namespace

template <>
Type<Shape> declare<Shape, "box">() {
  return {make_box,
          {.summary =
               "A box. Its own mapping is 0..1 on each face, upright and unmirrored from outside.",
           .example = R"({"type": "box", "min": [-0.8, 0, -0.8], "max": [0.8, 1.6, 0.8]})",
           .keys = {
               {"min", Kind::point, "[0, 0, 0]", "the corner with the least x, y and z"},
               {"max", Kind::point, "[1, 1, 1]", "the opposite corner"},
           }}};
}

}  // namespace veneer
