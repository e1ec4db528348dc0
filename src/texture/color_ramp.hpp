#pragma once

#include "texture/texture.hpp"

namespace veneer {

/// Colours along t in 0..1.
class ColorRamp {
 public:
  static constexpr std::size_t most_stops = 64;

  /// The stops' colours at a batch of points.
  using Palette = std::array<Color, most_stops>;

  static Keys keys(std::string_view default_colors);
  explicit ColorRamp(const Params& params);

  std::size_t size() const { return stops_.size(); }
  bool has_texture() const;
  /// Whether its colours are known to lie from 0 to 1.
  bool is_in_unit_range() const;
  void fill(Palette& palette, const Lookup& lookup) const;

  /// Linear in the palette's colours.
  Color at(Float t, const Palette& palette) const;

  /// A spline overshoots beside a dark stop. This removes the negative colour that results.
  Color without_undershoot(const Color& color) const {
    return interpolation_ == Interpolation::spline ? max(color, Color::all(0)) : color;
  }

 private:
  enum class Interpolation { linear, smooth, spline, constant };

  float position(std::size_t stop) const { return static_cast<float>(stops_[stop].at); }
  Color slope(std::size_t stop, const Palette& palette) const;

  std::vector<Stop> stops_;
  Interpolation interpolation_;
};

}  // namespace veneer
