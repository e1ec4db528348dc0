#include "texture/color_ramp.hpp"

namespace veneer {
namespace {

class Ramp final : public Texture {
 public:
  explicit Ramp(const Params& params)
      : Texture(params), input_(params.slot("texture")), ramp_(params) {}

  bool has_spread() const override { return veneer::has_spread(input_); }
  bool is_in_unit_range() const override { return ramp_.is_in_unit_range(); }

 private:
  void spread_at(const Lookup& lookup, const SpreadRequest& request,
                 Spread& colors) const override {
    ColorRamp::Palette palette;
    ramp_.fill(palette, lookup);
    evaluate_spread(input_, lookup, request, colors);
    for (Color& color : std::span(colors).first(request.points.count()))
      color = ramp_.without_undershoot(ramp_.at(luminance(color), palette));
  }

  Color color_at(const Lookup& lookup) const override {
    if (lookup.filter && has_spread()) return mean_of_spread(lookup);
    ColorRamp::Palette palette;
    ramp_.fill(palette, lookup);
    return ramp_.without_undershoot(ramp_.at(evaluate_number(input_, lookup), palette));
  }

  Slot input_;
  ColorRamp ramp_;
};

}  // namespace

template <>
Type<Texture> declare<Texture, "ramp">() {
  return {construct<Ramp>,
          {.summary = "Recolours any texture by its brightness.",
           .formula = "t = the luminance of `texture`",
           .example = R"({"type": "ramp", "texture": {"type": "cells"}, "interpolation": "spline",
 "colors": ["#fff3b0", "#e0762a", "#6b1f4a", "#141432"]})",
           .keys = Keys{{"texture", Kind::texture, required,
                         "the texture to recolour; its luminance is t, the position in `colors`"}} +
                   ColorRamp::keys("[0, 1]") + Placement::keys("1")}};
}

}  // namespace veneer
