#pragma once

#include "light/light.hpp"

namespace veneer {

/// A light with a place in the scene.
class LocalLight : public Light {
 public:
  static Keys keys();
  LocalLight(const Params& params, int samples);

 protected:
  /// A key's point, measured from the renderer's origin.
  static Vec3f place(const Params& params, std::string_view key) {
    return (params.vector(key) - params.surroundings().origin).as<float>();
  }

  LightSample sample_from(const Vec3& source, const Vec3& point) const {
    const Vec3 to_light = source - point;
    const Float distance = length(to_light) + tiny;
    const Float nearness = 1 / distance;
    const auto dimming = [&]() -> Float {
      if (falloff_ == Falloff::none) return 1;
      if (falloff_ == Falloff::inverse_square) return square(nearness);
      return 1 / (polynomial(distance, constants_.x, constants_.y, constants_.z) + tiny);
    };
    Float share = min(dimming(), falloff_limit_);
    if (per_range_ > 0) share *= saturate(1 - square(square(distance * per_range_)));
    return {to_light * nearness, color_ * share, source};
  }

  /// The bounds of a light that shines every way from within `box`.
  LightBounds bounds_within(const Bounds& box) const;

 private:
  enum class Falloff { none, inverse_square, polynomial };

  Vec3f color_;
  float falloff_limit_;
  float per_range_;  ///< 0 if it has no range
  Falloff falloff_ = Falloff::polynomial;
  Vec3f constants_{1, 0, 0};
};

/// A light at a point, or a glowing ball round it that rays cannot hit.
class Bulb : public LocalLight {
 public:
  static Keys keys();
  explicit Bulb(const Params& params);

  bool is_random() const final { return radius_ > 0; }
  std::optional<LightBounds> bounds() const override;

 protected:
  LightSample from_center(const Vec3& point) const {
    return sample_from(broadcast(position_), point);
  }
  /// Moves a sample from the centre to the side of the ball that `point` sees.
  LightSample spread_over_ball(LightSample light, const Vec3& point, const Vec3& random) const;

 private:
  Vec3f position_;
  float radius_;
};

}  // namespace veneer
