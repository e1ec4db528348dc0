#include "mapping/round_frame.hpp"

namespace veneer {

Key RoundFrame::seam_key() {
  return {"seam", Kind::direction, no_default,
          "the direction from the axis in which u is 0; defaults to −z, or to +x if the axis lies "
          "along z"};
}

RoundFrame::RoundFrame(std::optional<Vec3d> origin, const Vec3d& axis, std::optional<Vec3d> seam)
    : origin_(origin), per_axis_length_(static_cast<float>(1 / length(axis))) {
  const Vec3d z = normalize(axis);
  if (seam && parallel(*seam, z)) {
    throw KeyError("seam", R"("seam" is parallel to the axis, so it points to no side)");
  }
  const Vec3d usual_seam = parallel(z, {0, 0, 1}) ? Vec3d{1, 0, 0} : Vec3d{0, 0, -1};
  const Vec3d x = normalize(perpendicular_part(seam.value_or(usual_seam), z));
  axes_ = Transform{x, cross(z, x), z}.as<float>();
}

RoundFrame::RoundFrame(const Params& params, std::string_view origin_key, std::string_view axis_key)
    : RoundFrame(params.find<Vec3d>(origin_key), params.vector(axis_key),
                 params.find<Vec3d>("seam")) {}

RoundFrame::Position RoundFrame::locate(const SurfacePoint& point) const {
  const auto [x, y, z] = axes_.transposed(point.from(origin_.value_or(point.center)));
  Dual turn = atan2(y, x) * (0.5f / pi);
  turn.value = min(fract(turn.value), 1 - 0x1p-24f);  // fract(−1e-9) rounds up to 1
  return {turn, sqrt(x * x + y * y), z};
}

}  // namespace veneer
