#include "compare/edges.hpp"

#include <algorithm>
#include <cmath>

namespace veneer {
namespace {

/// One channel of a pixel, with the least and the greatest in the 3×3 pixels round it.
struct Neighbourhood {
  float value, low, high;

  float contrast() const { return high - low; }
  /// How far a value lies inside its range. It is negative outside.
  float depth_of(float other) const { return std::min(other - low, high - other); }
};

std::array<Neighbourhood, 4> neighbourhoods(const Image& image, int x, int y) {
  std::array<Neighbourhood, 4> all;
  const Rgba own = image.pixel(x, y);
  for (int channel = 0; channel < 4; ++channel)
    all[channel] = {own[channel], own[channel], own[channel]};
  for (int row = std::max(y - 1, 0); row <= std::min(y + 1, image.height() - 1); ++row) {
    for (int column = std::max(x - 1, 0); column <= std::min(x + 1, image.width() - 1); ++column) {
      const Rgba pixel = image.pixel(column, row);
      for (int channel = 0; channel < 4; ++channel) {
        all[channel].low = std::min(all[channel].low, pixel[channel]);
        all[channel].high = std::max(all[channel].high, pixel[channel]);
      }
    }
  }
  return all;
}

bool is_explained(const Neighbourhood& a, const Neighbourhood& b, double tolerance) {
  const double excess = std::abs(a.value - b.value) - tolerance;
  const double depth = std::max(a.depth_of(b.value), b.depth_of(a.value));
  const double shared_contrast = std::min(a.contrast(), b.contrast());
  return excess <= shared_contrast || (depth >= -tolerance && excess <= 8 * shared_contrast) ||
         excess <= 4 * depth;
}

/// Whether values that differ from a pixel's by `step` lie near it on two opposite sides.
bool is_within_pattern(const Image& image, int x, int y, int channel, double step) {
  constexpr int reach = 8;
  const float own = image.pixel(x, y)[channel];
  const auto changes_toward = [&](int right, int down) {
    for (int i = 1; i <= reach; ++i) {
      const Rgba other = image.pixel(std::clamp(x + i * right, 0, image.width() - 1),
                                     std::clamp(y + i * down, 0, image.height() - 1));
      if (std::abs(other[channel] - own) >= step) return true;
    }
    return false;
  };
  constexpr std::array<std::array<int, 2>, 4> ways{{{1, 0}, {0, 1}, {1, 1}, {1, -1}}};
  return std::ranges::any_of(ways, [&](const std::array<int, 2>& way) {
    return changes_toward(way[0], way[1]) && changes_toward(-way[0], -way[1]);
  });
}

}  // namespace

bool may_be_antialiasing(const ShownPair& pair, int x, int y, double tolerance) {
  tolerance += 1e-6;  // as floats, two bytes may be a hair further apart
  const auto in_reference = neighbourhoods(pair.reference, x, y);
  const auto in_test = neighbourhoods(pair.test, x, y);
  for (int channel = 0; channel < 4; ++channel) {
    const Neighbourhood& a = in_reference[channel];
    const Neighbourhood& b = in_test[channel];
    if (is_explained(a, b, tolerance)) continue;
    // Samples can step over every stripe of a fine pattern for a while, which leaves a false, flat
    // patch.
    const Image& flatter = a.contrast() < b.contrast() ? pair.reference : pair.test;
    const double step = (std::abs(a.value - b.value) - tolerance) / 2;
    if (!is_within_pattern(flatter, x, y, channel, step)) return false;
  }
  return true;
}

}  // namespace veneer
