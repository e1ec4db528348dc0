#pragma once

#include "light/directional.hpp"
#include "sampling/distribution.hpp"
#include "texture/texture.hpp"

namespace veneer {

/// Radiance from every direction, which rays that miss everything find.
class Environment final : public Light {
 public:
  struct Look {
    Slot color;
    float intensity = 1;
    double degrees = 0;  ///< turned about y
    bool visible = true;
    bool is_globe = false;  ///< mapped as `background` is, and not as a panorama
    /// A light of its own, whose disc is seen with this but is no part of its `radiance`.
    std::shared_ptr<const DirectionalLight> sun{};
  };

  /// The keys that every environment has, beside those that give its colour.
  static Keys keys();
  /// Throws KeyError if a picture holds an infinite value.
  Environment(std::string_view type, Look look, int samples);

  bool is_random() const override { return true; }
  bool can_be_hit() const override { return true; }
  LightSample sample(const Receiver& receiver, const Vec3& random) const override;
  /// The density of `sample`, for a receiver with this normal.
  Float pdf(const Vec3& normal, const Vec3& direction) const;

  /// What lights the scene.
  Color radiance(const Vec3& direction, Mask active) const;
  /// What the camera sees, or a mirror shows it. `how` says how to filter, and needs no surface.
  Color seen(const DualVec& direction, const Lookup& how) const;

  bool is_visible() const { return look_.visible; }
  const std::shared_ptr<const DirectionalLight>& sun() const { return look_.sun; }

 private:
  /// `direction` is in the panorama's own frame.
  Color lookup(const DualVec& direction, Lookup how) const;
  void tabulate();

  Look look_;
  Affine<float> to_world_;
  std::optional<Distribution2D> distribution_;  ///< none if the light is the same all round
};

}  // namespace veneer
