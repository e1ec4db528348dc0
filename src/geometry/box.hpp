#pragma once

#include "geometry/shape.hpp"
#include "mapping/cube_face.hpp"

namespace veneer {

class BoxMapper final : public TexCoordMapper {
 public:
  explicit BoxMapper(const Vec3f& size) : per_size_{1 / size.x, 1 / size.y, 1 / size.z} {}

  /// For a piece of the box, whose centre lies at `offset` from the box's.
  BoxMapper for_piece_at(const Vec3f& offset) const {
    BoxMapper moved = *this;
    moved.shift_ += offset * per_size_;
    return moved;
  }

  std::string_view name() const override { return "box"; }
  DualVec map(const SurfacePoint& point) const override {
    const auto [u, v, w] =
        on_cube_face(point.offset * per_size_ + shift_, nearest_axis(point.normal));
    return {u + 0.5f, v + 0.5f, Dual(0)};
  }
  Bounds range(const SurfacePoint& /*point*/) const override { return {{0, 0, 0}, {1, 1, 0}}; }

 private:
  Vec3f per_size_;
  Vec3f shift_{0, 0, 0};
};

/// Where lines are inside a box round the origin, which is while they are between all three pairs
/// of faces.
struct BoxSpan {
  BoxSpan(const Rays& rays, const Vec3& half) {
    clip(rays.origin.x, rays.direction.x, half.x, 0);
    clip(rays.origin.y, rays.direction.y, half.y, 1);
    clip(rays.origin.z, rays.direction.z, half.z, 2);
  }

  Mask exists() const { return entry <= exit; }

  Float entry = -infinity;
  Float exit = infinity;
  Int entry_axis = 0;
  Int exit_axis = 0;

 private:
  void clip(Float origin, Float direction, Float half, int axis) {
    const Float speed = select(abs(direction) > tiny, direction, tiny);
    const Float in = (-half * sign(speed) - origin) / speed;
    const Float out = (half * sign(speed) - origin) / speed;
    entry_axis = select(in > entry, Int(axis), entry_axis);
    exit_axis = select(out < exit, Int(axis), exit_axis);
    entry = max(entry, in);
    exit = min(exit, out);
  }
};

/// `half` is half its size, and `rounding` is no more than any part of that.
std::shared_ptr<const Shape> rounded_box(const Vec3d& center, const Vec3d& half, double rounding);

}  // namespace veneer
