#include "mapping/round_frame.hpp"

namespace veneer {
namespace {

class ConicalMapper final : public TexCoordMapper {
 public:
  ConicalMapper(const RoundFrame& frame, double slant)
      : frame_(frame), per_slant_(static_cast<float>(1 / slant)) {}
  explicit ConicalMapper(const Params& params)
      : ConicalMapper({params, "apex", "axis"}, params.get<double>("slant")) {}

  std::string_view name() const override { return "conical"; }
  DualVec map(const SurfacePoint& point) const override {
    const auto [turn, radius, height] = frame_.locate(point);
    return {turn, 1 - sqrt(radius * radius + height * height) * per_slant_, radius};
  }

 private:
  RoundFrame frame_;
  float per_slant_;
};

}  // namespace

MapperPtr conical_mapper(const Vec3d& apex, const Vec3d& axis, double slant) {
  return std::make_shared<ConicalMapper>(RoundFrame(apex, axis), slant);
}

template <>
Type<TexCoordMapper> declare<TexCoordMapper, "conical">() {
  return {
      construct<ConicalMapper>,
      {.summary = "Wraps round a cone: u is the angle round the axis, and v falls with the "
                  "distance from the apex. A picture stands upright, with its top at the apex.",
       .formula = "u = atan2(y, x)/2π;  v = 1 − ‖P − apex‖/slant;  w = distance from the axis",
       .example = R"({"type": "conical", "apex": [0, 1, 0], "slant": 2})",
       .keys = {
           {"apex", Kind::point, no_default,
            "the cone's tip, where v is 1; defaults to the shape's centre"},
           {"axis", Kind::direction, "[0, 1, 0]", "the direction from the base toward the apex"},
           {"slant", Kind::number, "1", "the distance from the apex at which v is 0", positive},
           RoundFrame::seam_key(),
       }}};
}

}  // namespace veneer
