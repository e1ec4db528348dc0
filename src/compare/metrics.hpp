#pragma once

#include <cstdint>
#include <optional>

#include "compare/shown.hpp"

namespace veneer {

/// How far apart two pictures are. Errors are in sRGB values, where white is 1. The defaults are
/// those of equal pictures.
struct Metrics {
  std::int64_t differing_pixels = 0;
  double max_error = 0;
  int worst_x = 0;
  int worst_y = 0;
  double rmse = 0;
  double ssim = 1;
  double flip_mean = 0;

  /// In decibels. Equal pictures have none.
  std::optional<double> psnr() const;
};

struct Measurement {
  Metrics metrics;
  std::optional<Image> heat_map;
};

/// Whether any channel differs by more than `tolerance`.
bool pixel_differs(const ShownPair& pair, int x, int y, double tolerance);

Measurement measure(const ShownPair& pair, double tolerance, bool with_heat_map);

}  // namespace veneer
