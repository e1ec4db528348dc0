#pragma once

#include "mapping/mapper.hpp"

namespace veneer {

/// The frame of the round mappings: Z along the axis, X toward the seam, and Y = Z×X.
class RoundFrame {
 public:
  struct Position {
    Dual turn;    ///< atan2(y, x)/2π, wrapped to [0, 1)
    Dual radius;  ///< from the axis
    Dual height;  ///< z
  };

  static Key seam_key();

  /// With no origin, the frame stands at the centre of whichever shape it maps.
  RoundFrame(std::optional<Vec3d> origin, const Vec3d& axis, std::optional<Vec3d> seam = {});
  RoundFrame(const Params& params, std::string_view origin_key, std::string_view axis_key);

  Position locate(const SurfacePoint& point) const;

  const Affine<float>& axes() const { return axes_; }

  /// 1/‖axis‖, since the axis also sets the unit of some coordinates.
  float per_axis_length() const { return per_axis_length_; }

 private:
  std::optional<Vec3d> origin_;
  Affine<float> axes_;
  float per_axis_length_;
};

}  // namespace veneer
