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

bool is_at_edge(const Neighbourhood& a, const Neighbourhood& b, double tolerance) {
  const double excess = std::abs(a.value - b.value) - tolerance;
  const double depth = std::max(a.depth_of(b.value), b.depth_of(a.value));
  const double shared_contrast = std::min(a.contrast(), b.contrast());
  // Both have an edge that is as strong as the difference.
  if (excess <= shared_contrast) return true;
  // One's value is a blend of the other's neighbours, though averaging has left little of the edge.
  if (depth >= -tolerance && excess <= 8 * shared_contrast) return true;
  // One has values on both sides of the other's, which is then the mean of some fine detail.
  return excess <= 4 * depth;
}

/// Whether `wanted` is a blend of `own` and `other`, or lies up to as far again beyond.
bool is_blend(const Rgba& wanted, const Rgba& own, const Rgba& other, double tolerance) {
  int widest = 0;
  for (int channel = 1; channel < 4; ++channel) {
    if (std::abs(wanted[channel] - own[channel]) > std::abs(wanted[widest] - own[widest]))
      widest = channel;
  }
  const float change = wanted[widest] - own[widest];
  const float share = change / (other[widest] - own[widest]);
  bool fits = share > 0 && share <= 2;
  for (int channel = 0; channel < 4; ++channel) {
    // Blends are straight in linear light, and only nearly so in sRGB.
    fits = fits && std::abs(std::lerp(own[channel], other[channel], share) - wanted[channel]) <=
                       tolerance + 0.2 * std::abs(change);
  }
  return fits;
}

/// Samples can step over every stripe of a fine pattern for a while, which leaves a false, flat
/// patch. So this looks on two opposite sides of a pixel for colours that would blend with it to
/// give `wanted`.
bool is_within_pattern(const Image& image, int x, int y, const Rgba& wanted, double tolerance) {
  constexpr int reach = 8;
  const auto is_found_toward = [&](int right, int down) {
    for (int i = 1; i <= reach; ++i) {
      const Rgba other = image.pixel(std::clamp(x + i * right, 0, image.width() - 1),
                                     std::clamp(y + i * down, 0, image.height() - 1));
      if (is_blend(wanted, image.pixel(x, y), other, tolerance)) return true;
    }
    return false;
  };
  constexpr std::array<std::array<int, 2>, 4> ways{{{1, 0}, {0, 1}, {1, 1}, {1, -1}}};
  return std::ranges::any_of(ways, [&](const std::array<int, 2>& way) {
    return is_found_toward(way[0], way[1]) && is_found_toward(-way[0], -way[1]);
  });
}

}  // namespace

bool may_be_antialiasing(const ShownPair& pair, int x, int y, double tolerance) {
  tolerance += 1e-6;  // as floats, two bytes may be a hair further apart
  const auto in_reference = neighbourhoods(pair.reference, x, y);
  const auto in_test = neighbourhoods(pair.test, x, y);
  for (int channel = 0; channel < 4; ++channel) {
    if (is_at_edge(in_reference[channel], in_test[channel], tolerance)) continue;
    return in_reference[channel].contrast() < in_test[channel].contrast()
               ? is_within_pattern(pair.reference, x, y, pair.test.pixel(x, y), tolerance)
               : is_within_pattern(pair.test, x, y, pair.reference.pixel(x, y), tolerance);
  }
  return true;
}

}  // namespace veneer
