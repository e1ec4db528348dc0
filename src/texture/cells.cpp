#include "noise/worley.hpp"
#include "texture/cell_pattern.hpp"
#include "texture/field.hpp"

namespace veneer {
namespace {

class Cells final : public FieldTexture {
 public:
  explicit Cells(const Params& params)
      : FieldTexture(params, space_of(params.integer("dimensions")), 2),
        feature_(params.chosen<Feature>("feature")),
        dimensions_(params.integer("dimensions")),
        jitter_(params.number("jitter")),
        variation_(params.number("variation")),
        scatter_(std::exchange(seed_.number, 0)),
        statistics_([&](const Vec3& p) { return measure(nearest_to(p)); }, 1024) {}

  bool is_in_unit_range() const override {
    return variation_ == 0 && FieldTexture::is_in_unit_range();
  }

 private:
  enum class Feature { nearest, second, border, label };

  NearestPoints nearest_to(const Vec3& p) const {
    return worley(p, dimensions_, jitter_, scatter_);
  }

  Float measure(const NearestPoints& points) const {
    switch (feature_) {
      case Feature::nearest: return points.first;
      case Feature::second: return points.second;
      case Feature::border: return points.second - points.first;
      default: return points.label;
    }
  }

  Sample sample(const Vec3& p, const Footprint& footprint) const override {
    const Float extent = extent2(footprint, {1, 1, dimensions_ == 3 ? 1.0f : 0.0f});
    const NearestPoints points = nearest_to(p);
    // The label's low digits, so that the shade is independent of a colour that the label chose.
    const Float shade = variation_ * (2 * fract(points.label * 1024) - 1) / max(extent, 1);
    return {statistics_.blur(measure(points), statistics_.attenuation(extent)), 1 + shade};
  }

  Feature feature_;
  int dimensions_;
  float jitter_;
  float variation_;
  int scatter_;  ///< a numbered seed scatters the points anew, and does not shift them
  FieldStatistics statistics_;
};

}  // namespace

template <>
Type<Texture> declare<Texture, "cells">() {
  return {
      construct<Cells>,
      {.summary =
           "Worley's cellular noise: the distances to random points, one in each cell of a grid.",
       .formula = "F1 and F2 are the distances to the nearest two points\n"
                  "t = F1 (nearest), F2 (second), F2 − F1 (border), or a random number for "
                  "each point (label)",
       .example = R"({"type": "cells", "feature": "border",
 "colors": [{"at": 0.02, "color": "#2b1d14"}, {"at": 0.1, "color": "#b98a55"},
            {"at": 0.7, "color": "#e3c391"}]})",
       .keys =
           Keys{
               choice("feature", R"("nearest")",
                      "which measurement becomes t, the position in `colors`; see the formula",
                      {"nearest", "second", "border", "label"}),
               {"jitter", Kind::number, "1",
                "how far the points may lie from their cells' centres; 0 gives a regular grid, and "
                "1 lets them lie anywhere in their cells",
                zero_to_one},
               dimensions_key("3"),
               variation_key(),
           } +
           FieldTexture::keys("[0, 1]") + Placement::keys("6")}};
}

}  // namespace veneer
