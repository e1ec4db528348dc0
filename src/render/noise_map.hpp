#pragma once

#include "integrator/integrator.hpp"
#include "render/tiles.hpp"

namespace veneer {

/// How much noise the pixels of a tile have left, judged by the difference between two halves of
/// their samples. Pixels are counted from the tile's corner.
class NoiseMap {
 public:
  NoiseMap(int width, int height, const std::function<std::array<Shade, 2>(Int x, Int y)>& halves);

  /// The mean square of the error, as a share of the pixel's value.
  float variance_at(int x, int y) const { return variances_[y][x]; }

 private:
  /// A pixel's own two halves can agree by luck, so it is judged together with its neighbours.
  void blur(int width, int height);

  std::array<std::array<float, tile_width>, tile_height> variances_{};
};

}  // namespace veneer
