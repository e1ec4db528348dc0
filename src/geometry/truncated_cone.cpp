#include "geometry/shape.hpp"

namespace veneer {
namespace {

Bounds bounds_of_cone(const Vec3d& axis, double base_radius, double top_radius) {
  Bounds bounds = Bounds::of_circle(axis, base_radius).transformed(translation(axis * -0.5));
  bounds.add(Bounds::of_circle(axis, top_radius).transformed(translation(axis * 0.5)));
  return bounds;
}

/// A cylinder or a cone: a tube whose radius changes steadily along its axis.
class TruncatedCone final : public AnalyticShape {
 public:
  TruncatedCone(const Vec3d& base, const Vec3d& axis, double base_radius, double top_radius,
                bool capped, MapperPtr mapper)
      : AnalyticShape(base + axis * 0.5, bounds_of_cone(axis, base_radius, top_radius)),
        axis_(normalize(axis).as<float>()),
        half_height_(static_cast<float>(length(axis) / 2)),
        middle_radius_(static_cast<float>((base_radius + top_radius) / 2)),
        flare_(static_cast<float>((top_radius - base_radius) / length(axis))),
        capped_(capped),
        mapper_(std::move(mapper)) {}

  Crossing intersect(const Rays& rays) const override {
    Crossing crossing = cross_side(rays);
    if (!capped_) return crossing;
    for (const float height : {-half_height_, half_height_}) {
      const Float t = (height - dot(rays.origin, axis_)) / dot(rays.direction, axis_);
      crossing.consider(length(perpendicular_part(rays.at(t), axis_)) <= radius_at(height), t, cap);
    }
    return crossing;
  }

  LocalHit local_hit(const Vec3& point, const Hits& hits, Mask /*active*/) const override {
    const Float height = dot(point, axis_);
    const Vec3 across = perpendicular_part(point, axis_);
    const Vec3 outward = normalize_or(across, any_perpendicular(broadcast(axis_)));
    const Vec3 side_normal = normalize(outward - axis_ * flare_);
    const Vec3 on_side =
        point - side_normal * dot(side_normal, across - outward * radius_at(height));
    const Vec3 cap_normal = axis_ * sign(height);
    const Mask on_cap = hits.face == cap;
    return {select(on_cap, across + cap_normal * half_height_, on_side),
            select(on_cap, cap_normal, side_normal)};
  }

  ShadingGeometry shading_geometry(const LocalHit& local, const DualVec& point, const Hits& hits,
                                   Mask /*active*/) const override {
    const DualVec across = perpendicular_part(point, axis_);
    const Mask is_curved = (!(hits.face == cap)) & (length(value_of(across)) > 0);
    return {
        select(is_curved, normalize(normalize(across) - axis_ * flare_), local.normal.as<Dual>())};
  }

  std::vector<Patch> patches(int /*part*/) const override {
    const Vec3d top = axis_.as<double>() * half_height_;
    const double base_radius = std::max(radius_at(-half_height_)[0], 0.0f);
    const double top_radius = std::max(radius_at(half_height_)[0], 0.0f);
    std::vector<Patch> all{Patch::band(-top, base_radius, top, top_radius, top)};
    if (!capped_) return all;
    all.push_back({Patch::Kind::ring, Patch::round_frame(-top, -top, base_radius), cap});
    all.push_back({Patch::Kind::ring, Patch::round_frame(top, top, top_radius), cap});
    return all;
  }

  Int patch_at(const Vec3& point, const Hits& hits) const override {
    return select(hits.face == cap, to_int(1 + one_if(dot(point, axis_) > 0)), Int(0));
  }

  const TexCoordMapper& own_mapper(int /*part*/) const override { return *mapper_; }
  bool is_closed() const override { return capped_; }

  std::optional<double> volume() const override {
    if (!capped_) return std::nullopt;
    const double half_widening = double{flare_} * half_height_;
    return 2 * std::numbers::pi * half_height_ *
           (std::pow(middle_radius_, 2) + std::pow(half_widening, 2) / 3);
  }

 private:
  static constexpr int cap = 1;

  Float radius_at(Float height) const { return middle_radius_ + flare_ * height; }

  /// Solves ‖the part across the axis‖² = radius_at(height)², a quadratic in t.
  Crossing cross_side(const Rays& rays) const {
    const Vec3 across = perpendicular_part(rays.direction, axis_);
    const Float widening = flare_ * dot(rays.direction, axis_);

    // Starting from near the axis and near the shape keeps the coefficients small.
    const Float per_length = 1 / length(rays.direction);
    const Float middle = -dot(rays.origin, rays.direction) * square(per_length);
    const Float reach = (half_height_ + 2 * middle_radius_) * per_length;
    const Float start =
        middle + clamp(-dot(rays.at(middle), across) / dot(across, across), -reach, reach);
    const Vec3 from = rays.at(start);
    const Vec3 from_axis = perpendicular_part(from, axis_);
    const Float radius = radius_at(dot(from, axis_));

    const Float a = dot(across, across) - square(widening);
    const Float b = dot(from_axis, across) - radius * widening;
    const Float c = dot(from_axis, from_axis) - square(radius);
    const Float q = -(b + sign(b) * sqrt(b * b - a * c));  // NaN, and so never chosen, on a miss
    Crossing crossing(rays);
    for (const Float& root : {q / a, c / q}) {
      crossing.consider(abs(dot(from + rays.direction * root, axis_)) <= half_height_,
                        start + root);
    }
    return crossing;
  }

  Vec3f axis_;
  float half_height_;
  float middle_radius_;
  float flare_;
  bool capped_;
  MapperPtr mapper_;
};

Vec3d axis_to(std::string_view end, const Params& params) {
  const Vec3d axis = params.vector(end) - params.vector("base");
  if (length(axis) == 0) {
    throw KeyError(end, R"("{}" is the same point as "base", so the axis has no length)", end);
  }
  return axis;
}

std::shared_ptr<const Shape> make_cylinder(const Params& params) {
  const Vec3d base = params.vector("base");
  const Vec3d axis = axis_to("top", params);
  const double radius = params.get<double>("radius");
  return std::make_shared<TruncatedCone>(base, axis, radius, radius, params.flag("capped"),
                                         cylindrical_mapper(base, axis));
}

std::shared_ptr<const Shape> make_cone(const Params& params) {
  const Vec3d axis = axis_to("apex", params);
  const double radius = params.get<double>("radius");
  const double top_radius = params.get<double>("top_radius");
  if (std::max(radius, top_radius) < 1e-15)
    throw KeyError("radius", R"("radius" must be above 0, unless "top_radius" is)");
  const Vec3d base = params.vector("base");
  return std::make_shared<TruncatedCone>(
      base, axis, radius, top_radius, params.flag("capped"),
      top_radius > 0
          ? cylindrical_mapper(base, axis)
          : conical_mapper(params.vector("apex"), axis, std::hypot(radius, length(axis))));
}

Keys cone_keys(const Key& far_end, const Range& radii) {
  return {
      {"base", Kind::point, "[0, 0, 0]", "the centre of its base"},
      far_end,
      {"radius", Kind::number, "1", "the radius of its base", radii},
      {"capped", Kind::flag, "true", "close the ends with flat caps; false leaves them open"},
  };
}

}  // namespace

template <>
Type<Shape> declare<Shape, "cylinder">() {
  return {make_cylinder,
          {.summary = "A cylinder. Its default mapping is `cylindrical`, with v from 0 at the base "
                      "to 1 at the top.",
           .example = R"({"type": "cylinder", "top": [0, 2, 0], "radius": 0.7})",
           .keys = cone_keys({"top", Kind::point, "[0, 1, 0]", "the centre of its other end"},
                             positive)}};
}

template <>
Type<Shape> declare<Shape, "cone">() {
  return {
      make_cone,
      {.summary =
           "A cone, which is truncated if it has a `top_radius`. Its default mapping is `conical`, "
           "or `cylindrical` if it is truncated, with v from 0 at the base to 1 at `apex`.",
       .example = R"({"type": "cone", "apex": [0, 2, 0], "radius": 0.9})",
       .keys = cone_keys({"apex", Kind::point, "[0, 1, 0]",
                          "its tip, or the centre of its top if it is truncated"},
                         not_negative) +
               Keys{{"top_radius", Kind::number, "0",
                     "the radius at `apex`; more than 0 makes a truncated cone", not_negative}}}};
}

}  // namespace veneer
