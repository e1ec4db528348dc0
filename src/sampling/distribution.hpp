#pragma once

#include <span>
#include <vector>

#include "math/vec3.hpp"

namespace veneer {

/// A density over the unit square that interpolates a grid of weights bilinearly, as a picture's
/// texels are interpolated. It wraps round in x, as a panorama does, and is level beyond the
/// middles of the first and last rows.
class Distribution2D {
 public:
  /// The weights are in rows from y = 0. None is negative, and each row has some that are positive.
  Distribution2D(int width, int height, std::span<const float> weights);

  /// The point is in x and y.
  Vec3 sample(const Vec3& random) const;
  Float pdf(const Vec3& point) const;

 private:
  int width_;
  int height_;
  std::vector<float> row_cdf_;      ///< height + 1 values, from 0 to 1
  std::vector<float> column_cdfs_;  ///< width + 1 values for each row
  std::vector<float> density_;      ///< at the middle of each cell
};

}  // namespace veneer
