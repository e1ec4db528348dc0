#include "mapping/round_frame.hpp"

namespace veneer {
namespace {

class PolarMapper final : public TexCoordMapper {
 public:
  PolarMapper(const RoundFrame& frame, double radius)
      : frame_(frame), per_radius_(static_cast<float>(1 / radius)) {}
  explicit PolarMapper(const Params& params)
      : PolarMapper({params, "center", "axis"}, params.get<double>("radius")) {}

  std::string_view name() const override { return "polar"; }
  DualVec map(const SurfacePoint& point) const override {
    const auto [turn, radius, height] = frame_.locate(point);
    return {turn, radius * per_radius_, height};
  }

 private:
  RoundFrame frame_;
  float per_radius_;
};

}  // namespace

MapperPtr polar_mapper(const Vec3d& axis, double radius) {
  return std::make_shared<PolarMapper>(RoundFrame(std::nullopt, axis), radius);
}

template <>
Type<TexCoordMapper> declare<TexCoordMapper, "polar">() {
  return {
      construct<PolarMapper>,
      {.summary = "Polar coordinates, as on a dartboard: u is the angle round an axis, and v grows "
                  "with the distance from it.",
       .formula = "u = atan2(y, x)/2π;  v = distance from the axis/radius;  w = z",
       .example = R"({"type": "polar", "axis": [0, 0, 1], "radius": 2})",
       .keys = {
           {"center", Kind::point, no_default,
            "the centre, where v is 0; defaults to the shape's centre"},
           {"axis", Kind::direction, "[0, 1, 0]", "the axis round which u is measured"},
           {"radius", Kind::number, "1", "the distance from the axis at which v is 1", positive},
           RoundFrame::seam_key(),
       }}};
}

}  // namespace veneer
