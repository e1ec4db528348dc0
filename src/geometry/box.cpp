#include "geometry/box.hpp"
#include "geometry/shape_loops.hpp"

namespace veneer {
namespace {

Crossing cross_boxes(const Rays& rays, const Vec3& half) {
  const BoxSpan span(rays, half);
  Crossing crossing(rays);
  crossing.consider(span.exists(), span.entry, span.entry_axis);
  crossing.consider(span.exists(), span.exit, span.exit_axis);
  return crossing;
}

class Box final : public AnalyticShape {
 public:
  Box(const Vec3d& low, const Vec3d& high)
      : AnalyticShape((low + high) * 0.5, Bounds::around_origin((high - low) * 0.5)),
        half_(bounds().high.as<float>()),
        mapper_(half_ * 2.0f) {}

  Crossing intersect(const Rays& rays) const override {
    return cross_boxes(rays, broadcast(half_));
  }
  std::optional<ShapeFormula> formula() const override { return {{cross_boxes, half_}}; }
  const ShapeLoops* loops() const override { return &loops_over<Box>; }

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

  std::shared_ptr<const Body> trimmed_to(const Bounds& region) const override {
    const Vec3d size = region.high - region.low;
    const Bounds kept = overlap_of(bounds(), {region.low - size, region.high + size});
    const bool is_solid = largest(kept.low - kept.high) < 0;
    if (!is_solid || largest(bounds().high - size * 50.0) < 0) return nullptr;
    const auto piece = std::make_shared<Box>(center() + kept.low, center() + kept.high);
    piece->mapper_ = mapper_.for_piece_at(kept.center().as<float>());
    return piece;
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
  const Vec3d half = (high - low) * 0.5;
  const double rounding = params.get<double>("rounding");
  const double most = -largest(-half);
  if (rounding > most * (1 + 1e-9))
    throw KeyError("rounding",
                   R"("rounding" can be at most {:.6g}, which is half of the box's shortest side)",
                   most);
  // Floats could not tell a smaller one from a sharp edge.
  if (rounding > 1e-6 * largest(half))
    return rounded_box((low + high) * 0.5, half, std::min(rounding, most));
  return std::make_shared<Box>(low, high);
}

}  // namespace

template <>
Type<Shape> declare<Shape, "box">() {
  return {make_box,
          {.summary = "An axis-aligned box. Its default mapping runs from 0 to 1 across each face, "
                      "and is upright and not mirrored when seen from outside.",
           .example = R"({"type": "box", "min": [-0.8, 0, -0.8], "max": [0.8, 1.6, 0.8]})",
           .keys = {
               {"min", Kind::point, "[0, 0, 0]", "the corner with the smallest x, y and z"},
               {"max", Kind::point, "[1, 1, 1]", "the corner with the largest x, y and z"},
               {"rounding", Kind::number, "0",
                "the radius to which its edges and corners are rounded", not_negative},
           }}};
}

}  // namespace veneer
