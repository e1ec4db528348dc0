#include "render/noise_map.hpp"

namespace veneer {
namespace {

/// Errors in darker values are measured against about this one, or black would never be clean.
constexpr float dark_value = 0.1f;

Float relative_variance(Float first, Float second) {
  return square(first - second) / (square(first + second) + square(2 * dark_value));
}

}  // namespace

NoiseMap::NoiseMap(int width, int height,
                   const std::function<std::array<Shade, 2>(Int x, Int y)>& halves) {
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; x += lanes) {
      const auto [a, b] = halves(lane_numbers() + x, y);
      const Float of_color = relative_variance(a.color.x, b.color.x) +
                             relative_variance(a.color.y, b.color.y) +
                             relative_variance(a.color.z, b.color.z);
      finite(max(of_color / 3, square(a.alpha - b.alpha) / 4)).store(&variances_[y][x]);
    }
  }
  blur(width, height);
  blur(width, height);
}

void NoiseMap::blur(int width, int height) {
  decltype(variances_) across;
  for (int y = 0; y < height; ++y) {
    const auto& row = variances_[y];
    for (int x = 0; x < width; ++x)
      across[y][x] = row[std::max(x - 1, 0)] + row[x] + row[std::min(x + 1, width - 1)];
  }
  for (int y = 0; y < height; ++y) {
    const auto& above = across[std::max(y - 1, 0)];
    const auto& below = across[std::min(y + 1, height - 1)];
    for (int x = 0; x < width; ++x)
      variances_[y][x] = (above[x] + across[y][x] + below[x]) * (1 / 9.0f);
  }
}

}  // namespace veneer
