#pragma once

#include <optional>

#include "noise/noise.hpp"
#include "noise/statistics.hpp"
#include "params/params.hpp"

namespace veneer {

/// F(p) = Σ gainⁱ·n(p·lacunarityⁱ), with |n| when `absolute`.
class Fractal {
 public:
  struct Settings {
    NoiseKind kind = NoiseKind::perlin;
    int octaves = 1;
    float lacunarity = 2;
    float gain = 0.5f;
    bool absolute = false;
    std::optional<float> time{};
  };

  /// The fractal keys, with these defaults.
  static Keys keys(std::string_view octaves, std::string_view absolute,
                   std::string_view gain = "0.5", std::string_view speed = "0");

  explicit Fractal(const Settings& settings);
  explicit Fractal(const Params& params);

  /// F(p·frequency) over a footprint. Octaves too fine for it become their mean and variance.
  Moments sum(const Vec3& p, const Footprint& footprint, const Vec3f& frequency) const;
  Moments sum(const Vec3& p, const Footprint& footprint, float frequency) const {
    return sum(p, footprint, Vec3f::all(frequency));
  }

  /// G(p) = F(p)/Σgainⁱ
  Moments mean(const Vec3& p, const Footprint& footprint, float frequency = 1) const {
    return sum(p, footprint, frequency) * (1 / total_gain_);
  }

  /// Maps G from its range, −1..1 or 0..1 if `absolute`, to 0..1.
  Moments as_level(const Moments& g) const { return settings_.absolute ? g : g * 0.5f + 0.5f; }

 private:
  Settings settings_;
  const FieldStatistics* statistics_;
  float total_gain_ = 0;
};

}  // namespace veneer
