#pragma once

#include "light/light.hpp"

namespace veneer {

/// Light from a disc infinitely far away, which rays cannot hit.
class DirectionalLight final : public Light {
 public:
  /// `degrees` is the angle across the disc.
  DirectionalLight(std::string_view type, const Vec3d& to_light, const Vec3f& color, double degrees,
                   int samples);
  explicit DirectionalLight(const Params& params);

  bool is_random() const override { return versine_ > 0; }
  LightSample sample(const Receiver& receiver, const Vec3& random) const override;

  /// What a ray would see of the disc, if it were drawn.
  Color radiance(const Vec3& direction) const;

 private:
  Vec3f to_light_;
  Vec3f color_;
  float versine_;
};

}  // namespace veneer
