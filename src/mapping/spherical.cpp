#include "mapping/round_frame.hpp"

namespace veneer {
namespace {

enum class Projection { equirectangular, mercator, equal_area };

class SphericalMapper final : public TexCoordMapper {
 public:
  SphericalMapper() : frame_(std::nullopt, {0, 1, 0}) {}
  explicit SphericalMapper(const Params& params)
      : frame_(params, "center", "pole"), projection_(params.chosen<Projection>("projection")) {}

  std::string_view name() const override { return "spherical"; }
  DualVec map(const SurfacePoint& point) const override {
    const auto [turn, radius, height] = frame_.locate(point);
    const Dual distance = sqrt(radius * radius + height * height);
    return {turn, v_of_latitude(radius, height, distance), distance};
  }

 private:
  Dual v_of_latitude(const Dual& radius, const Dual& height, const Dual& distance) const {
    // atan2(r, z) is acos(z/R), but keeps its precision at the poles.
    if (projection_ == Projection::equirectangular) return 1 - atan2(radius, height) * (1 / pi);
    const Dual sine = height / (distance + tiny);
    if (projection_ == Projection::equal_area) return 0.5f + sine * 0.5f;

    // ln tan(π/4 + latitude/2) = atanh(sin latitude). A square map ends at 85.05°.
    constexpr float margin = 1e-7f;
    const Dual v = 0.5f + log((1 + sine + margin) / (1 - sine + margin)) * (0.25f / pi);
    return select((v.value > 0) & (v.value < 1), v, Dual(saturate(v.value)));
  }

  RoundFrame frame_;
  Projection projection_ = Projection::equirectangular;
};

}  // namespace

const TexCoordMapper& spherical_mapper() {
  static const SphericalMapper mapper;
  return mapper;
}

template <>
Type<TexCoordMapper> declare<TexCoordMapper, "spherical">() {
  return {construct<SphericalMapper>,
          {.summary = "Wraps round a globe: u is the longitude and v the latitude. A camera on the "
                      "+z axis sees the middle of a world map.",
           .formula = "u = atan2(y, x)/2π;  w = R;  v = 1 − acos(z/R)/π (equirectangular),\n"
                      "0.5 + atanh(z/R)/2π within 0..1 (mercator), or 0.5 + z/2R (equal_area)",
           .example = R"({"type": "spherical", "pole": [0.4, 1, 0]})",
           .keys = {
               {"center", Kind::point, no_default,
                "the globe's centre; defaults to the shape's centre"},
               {"pole", Kind::direction, "[0, 1, 0]", "the direction of the north pole"},
               RoundFrame::seam_key(),
               choice("projection", R"("equirectangular")",
                      "the map projection, which turns latitude into v",
                      {"equirectangular", "mercator", "equal_area"}),
           }}};
}

}  // namespace veneer
