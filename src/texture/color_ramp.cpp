#include "texture/color_ramp.hpp"

namespace veneer {

Keys ColorRamp::keys(std::string_view default_colors) {
  return {
      {"colors", Kind::ramp, default_colors,
       "the colour ramp, which gives a colour for each value of t from 0 to 1"},
      choice("interpolation", R"("linear")", "how `colors` is interpolated between its stops",
             {"linear", "smooth", "spline", "constant"}),
  };
}

ColorRamp::ColorRamp(const Params& params)
    : stops_(params.get<std::vector<Stop>>("colors")),
      interpolation_(params.chosen<Interpolation>("interpolation")) {
  if (size() > most_stops) {
    throw KeyError("colors", "a ramp has at most {} stops, not {}", most_stops, size());
  }
}

bool ColorRamp::has_texture() const {
  return std::ranges::any_of(stops_,
                             [](const Stop& stop) { return stop.color.texture != nullptr; });
}

bool ColorRamp::is_in_unit_range() const {
  return interpolation_ != Interpolation::spline &&
         std::ranges::all_of(stops_, [](const Stop& stop) {
           const Vec3f& color = stop.color.constant;
           return !stop.color.texture && largest(max(-color, color - Vec3f::all(1))) <= 0;
         });
}

void ColorRamp::fill(Palette& palette, const Lookup& lookup) const {
  for (std::size_t stop = 0; stop < size(); ++stop) {
    palette[stop] = evaluate(stops_[stop].color, lookup);
  }
}

/// Catmull and Rom's choice: the slope between the stops on either side.
Color ColorRamp::slope(std::size_t stop, const Palette& palette) const {
  const std::size_t before = stop == 0 ? 0 : stop - 1;
  const std::size_t after = std::min(stop + 1, size() - 1);
  return (palette[after] - palette[before]) / (position(after) - position(before));
}

Color ColorRamp::at(Float t, const Palette& palette) const {
  // Each segment adds as much of its change in colour as t has travelled through it.
  Color color = palette[0];
  for (std::size_t stop = 1; stop < size(); ++stop) {
    const Color change = palette[stop] - palette[stop - 1];
    const float span = position(stop) - position(stop - 1);
    if (interpolation_ == Interpolation::constant || span == 0) {
      color += only(t >= position(stop), change);
      continue;
    }
    const Float s = saturate((t - position(stop - 1)) * (1 / span));
    color += change * (interpolation_ == Interpolation::linear ? s : ease_cubic(s));
    if (interpolation_ == Interpolation::spline) {  // the slope terms of Hermite's cubic
      color +=
          (slope(stop - 1, palette) * (1 - s) - slope(stop, palette) * s) * (s * (1 - s) * span);
    }
  }
  return color;
}

}  // namespace veneer
