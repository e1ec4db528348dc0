#pragma once

#include "math/bounds.hpp"
#include "params/type.hpp"
#include "probe/probe_log.hpp"
#include "sampling/warp.hpp"

namespace veneer {

/// Points that are to be lit.
struct Receiver {
  Mask active;
  const Vec3& position;
  const Vec3& ray_origin;  ///< just off the surface, where rays toward the light start
  const Vec3& normal;
  ProbeLog log{};
};

/// Light that would reach some points if nothing were in the way.
struct LightSample {
  Vec3 direction;  ///< L, the unit vector toward the light
  /// C, what a white matte surface that faces it shows. For a radiance, that is radiance/(π·pdf).
  Color color;
  std::optional<Vec3> source{};  ///< none for a light infinitely far away
  Float pdf = 0;                 ///< by solid angle, for a light that rays can hit
};

/// What a light tree needs to know of a light.
struct LightBounds {
  Bounds box;
  double power;
  Vec3d normal{0, 0, 0};    ///< it sends nothing behind this unit vector; 0 if it shines every way
  bool two_sided = false;   ///< it shines along −normal too
  bool has_falloff = true;  ///< it dims with the square of the distance
};

class Light {
 public:
  static Keys keys();
  /// How many shadow rays `whitted` gives a soft light.
  static Key samples_key();

  explicit Light(std::string_view type, int samples = 1) : type_(type), samples_(samples) {}
  virtual ~Light() = default;

  std::string_view type() const { return type_; }
  int samples() const { return samples_; }
  virtual bool is_random() const { return false; }
  /// Whether a bounced ray can find it too. If so, its samples have a pdf.
  virtual bool can_be_hit() const { return false; }
  /// None for a light infinitely far away.
  virtual std::optional<LightBounds> bounds() const { return std::nullopt; }

  /// If the light `is_random`, `random` chooses a spot on it.
  virtual LightSample sample(const Receiver& receiver, const Vec3& random) const = 0;

 protected:
  /// `color` times `intensity`.
  static Vec3f color_in(const Params& params);

  /// Spreads a sample over a cone of even brightness. A surface that faces the cone meets its
  /// light at a mean cosine of (1 + cos θ)/2, which is made up so that it still shows C.
  static void soften(LightSample& light, const Cone& cone, const Vec3& random) {
    light.direction = cone.uniform(light.direction, random);
    light.color *= 2 / (1 + cone.cosine());
  }

 private:
  std::string_view type_;
  int samples_;
};

using LightPtr = std::shared_ptr<const Light>;

}  // namespace veneer
