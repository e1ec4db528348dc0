#include "mapping/round_frame.hpp"

namespace veneer {
namespace {

class CylindricalMapper final : public TexCoordMapper {
 public:
  explicit CylindricalMapper(const RoundFrame& frame) : frame_(frame) {}
  explicit CylindricalMapper(const Params& params) : frame_(params, "origin", "axis") {}

  std::string_view name() const override { return "cylindrical"; }
  DualVec map(const SurfacePoint& point) const override {
    const auto [turn, radius, height] = frame_.locate(point);
    return {turn, height * frame_.per_axis_length(), radius};
  }

 private:
  RoundFrame frame_;
};

}  // namespace

MapperPtr cylindrical_mapper(const Vec3d& origin, const Vec3d& axis) {
  return std::make_shared<CylindricalMapper>(RoundFrame(origin, axis));
}

template <>
Type<TexCoordMapper> declare<TexCoordMapper, "cylindrical">() {
  return {
      construct<CylindricalMapper>,
      {.summary = "Wraps round an axis, like the label on a tin.",
       .formula = "u = atan2(y, x)/2π;  v = (P − origin)·axis/‖axis‖²;  w = distance from the axis",
       .example = R"({"type": "cylindrical", "origin": [0, -1, 0], "axis": [0, 2, 0]})",
       .keys = {
           {"origin", Kind::point, no_default,
            "the point on the axis where v is 0; defaults to the shape's centre"},
           {"axis", Kind::direction, "[0, 1, 0]",
            "the cylinder's axis; its length is the distance over which v grows by 1"},
           RoundFrame::seam_key(),
       }}};
}

}  // namespace veneer
