#pragma once

#include "geometry/shape.hpp"

namespace veneer {

/// Part of a plane through the shape's centre.
class FlatShape : public AnalyticShape {
 public:
  FlatShape(const Vec3d& center, const Bounds& bounds, const Vec3d& normal, MapperPtr mapper)
      : AnalyticShape(center, bounds),
        normal_(normalize(normal).as<float>()),
        mapper_(std::move(mapper)) {}

  LocalHit local_hit(const Vec3& point, const Hits& /*hits*/, Mask /*active*/) const override {
    return {perpendicular_part(point, normal_), broadcast(normal_)};
  }

  const TexCoordMapper& own_mapper(int /*part*/) const override { return *mapper_; }

  std::optional<Vec3d> flat_normal() const override { return normal(); }

  /// Covers the rounding error of a point on a ray, where the two reach `size` together, so that no
  /// ray slips between two shapes that share an edge.
  static Float slack_for(Float size) { return size * 0x1p-22f; }

 protected:
  Vec3d normal() const { return normal_.as<double>(); }

  Mask heads_for_plane(const Rays& rays) const {
    return dot(rays.origin, normal_) * sign(dot(rays.direction, normal_)) < 0;
  }

  /// Where rays cross the plane at a point that is `inside(point, slack)`.
  template <class Inside>
  Crossing cross_plane(const Rays& rays, Inside inside) const {
    const Float t = -dot(rays.origin, normal_) / dot(rays.direction, normal_);
    Crossing crossing(rays);
    // The walls of a room are beyond every shadow ray in it.
    if (none((t > rays.start) & (t <= rays.limit))) return crossing;
    const Vec3 point = rays.at(t);
    crossing.consider(inside(point, slack_for(largest(abs(rays.origin) + abs(point)))), t);
    return crossing;
  }

 private:
  Vec3f normal_;
  MapperPtr mapper_;
};

/// Coordinates in a plane, along two edges from a corner. The edges may be skew and of any length.
class EdgeFrame {
 public:
  /// The edges must not be parallel.
  EdgeFrame(const Vec3d& corner, const Vec3d& first_edge, const Vec3d& second_edge) {
    const Transform solve =
        inverse({first_edge, second_edge, normalize(cross(first_edge, second_edge)), corner})
            .value();
    to_local_ = solve.as<float>();
    const auto gradient = [&](double Vec3d::*row) {
      return Vec3d{solve.x.*row, solve.y.*row, solve.z.*row};
    };
    steepness_ = Vec3d{length(gradient(&Vec3d::x)), length(gradient(&Vec3d::y)),
                       length(gradient(&Vec3d::x) + gradient(&Vec3d::y))}
                     .as<float>();
  }

  /// x and y are multiples of the edges, and z is the distance from the plane.
  Vec3 to_local(const Vec3& point) const { return to_local_.point(point); }
  /// The most that x, y and their sum can change over a distance.
  Vec3 change_over(Float distance) const { return steepness_ * distance; }

  /// Whether a point from `to_local` is within `slack` of the triangle that the edges span.
  Mask is_in_triangle(const Vec3& local, Float slack) const {
    return largest(Vec3{-local.x, -local.y, local.x + local.y - 1} - change_over(slack)) <= 0;
  }

  /// The t at which rays meet the plane.
  Float time_to_plane(const Rays& rays) const {
    return -to_local(rays.origin).z / to_local_.vector(rays.direction).z;
  }

 private:
  Affine<float> to_local_;
  Vec3f steepness_;
};

}  // namespace veneer
