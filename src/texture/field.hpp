#pragma once

#include <mutex>

#include "noise/statistics.hpp"
#include "texture/color_ramp.hpp"
#include "texture/seed.hpp"

namespace veneer {

/// A texture that colours a number x which varies over space: colour = ramp(profile(x)).
///
/// The colour of the mean x is not the mean colour, so blurring x alone would make distant marble
/// the wrong shade. The colour is instead expanded as Σ aₖ·cos(kθ) in a phase θ that is linear in
/// x. If θ is spread normally over a footprint, term k shrinks by exp(−k²·variance/2).
class FieldTexture : public Texture {
 public:
  /// The keys of one that is made from noise.
  static Keys keys(std::string_view default_colors) {
    return Keys{Seed::key()} + ColorRamp::keys(default_colors);
  }

  bool has_spread() const final { return true; }
  bool is_in_unit_range() const override { return ramp_.is_in_unit_range(); }

 protected:
  /// t as a function of x. It is even about x = `mirror` and repeats every `period`.
  struct Profile {
    std::function<Float(Float)> level = [](Float x) { return x; };
    /// The defaults are for a function that does not repeat, whose x matters only in 0..1.
    float mirror = -0.5f;
    float period = 4;
    bool repeats = false;
  };

  struct Sample {
    Moments x;
    Float brightness = 1;
  };

  /// `detail` is about how many of its main features fit in one unit of the coordinates.
  FieldTexture(const Params& params, Space space, float detail, Profile profile);
  FieldTexture(const Params& params, Space space, float detail);

  Seed seed_;
  /// Turns a seed's random vector, −1 to 1 on each axis, into a shift of the coordinates.
  Affine<float> seed_shift_ = scaling(Vec3d::all(Seed::reach)).as<float>();

 private:
  static constexpr std::size_t terms = 12;
  using Series = std::array<Color, terms>;

  virtual Sample sample(const Vec3& p, const Footprint& footprint) const = 0;

  Color color_at(const Lookup& lookup) const final;
  void spread_at(const Lookup& lookup, const SpreadRequest& request, Spread& colors) const final;
  Float typical_slope2_at(const Lookup& lookup) const final;
  /// The mean squared slope of its brightness along one axis.
  float measured_slope2() const;
  DualVec coordinates(const Lookup& lookup) const;
  /// A footprint that is long, and large against the features, is sampled at several places.
  Float pieces_in(const Footprint& footprint, const Lookup& lookup) const;
  Series series_of(const ColorRamp::Palette& palette) const;
  Color blurred(const Color& sharp, const Moments& x, const Series& series) const;

  Space space_;
  float detail_;
  Profile profile_;
  ColorRamp ramp_;
  std::vector<std::array<float, terms>> series_by_stop_;
  std::optional<Series> constant_series_;  ///< if no colour of the ramp is a texture
  mutable std::once_flag is_measured_;
  mutable float slope2_ = 0;
};

}  // namespace veneer
