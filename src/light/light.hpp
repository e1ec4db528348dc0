#pragma once

#include "math/vec3.hpp"
#include "params/type.hpp"

namespace veneer {

/// Light that would reach some points if nothing were in the way.
struct LightSample {
  Vec3 direction;                ///< L, the unit vector toward the light
  Color color;                   ///< C
  std::optional<Vec3> source{};  ///< none for a light infinitely far away
};

class Light {
 public:
  static Keys keys();
  explicit Light(const Params& params, int samples = 1);
  virtual ~Light() = default;

  std::string_view type() const { return type_; }
  int samples() const { return samples_; }
  virtual bool is_random() const { return false; }

  /// If the light `is_random`, x and y of `random` choose a spot on it.
  virtual LightSample sample(const Vec3& point, const Vec3& random) const = 0;

 protected:
  Color color() const { return broadcast(color_); }

 private:
  std::string_view type_;
  Vec3f color_;
  int samples_;
};

/// A light with a place in the scene.
class LocalLight : public Light {
 public:
  static Keys keys();
  explicit LocalLight(const Params& params, int samples = 1);

 protected:
  /// A key's point, measured from the renderer's origin.
  static Vec3f place(const Params& params, std::string_view key) {
    return (params.vector(key) - params.surroundings().origin).as<float>();
  }

  LightSample sample_from(const Vec3& source, const Vec3& point) const {
    const Vec3 to_light = source - point;
    const Float nearness = 1 / (length(to_light) + tiny);
    return {to_light * nearness, falloff_ == Falloff::none ? color() : color() * square(nearness),
            source};
  }

 private:
  enum class Falloff { none, inverse_square };
  Falloff falloff_;
};

}  // namespace veneer
