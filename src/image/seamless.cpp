#include "image/seamless.hpp"

#include <algorithm>
#include <cmath>

#include "image/convert.hpp"

namespace veneer {
namespace {

/// 0 in the middle of a row or column, and 1 at its first and last pixels.
float distance_from_middle(int position, int size) {
  return static_cast<float>(std::abs(2 * position - (size - 1))) /
         static_cast<float>(std::max(size - 1, 1));
}

/// W = max(1 - M, epsilon). Half way along each edge both weights vanish, hence the epsilon.
float seamless_weight(const Image& image, SeamlessMask mask, int x, int y) {
  constexpr float epsilon = 1e-6f;
  const float across = distance_from_middle(x, image.width());
  const float down = distance_from_middle(y, image.height());
  const float distance = mask == SeamlessMask::radial ? std::sqrt(across * across + down * down)
                                                      : std::max(across, down);
  return std::max(1 - distance, epsilon);
}

}  // namespace

Image make_seamless(const Image& original, SeamlessMask mask, Encoding encoding) {
  const int width = original.width();
  const int height = original.height();
  Image tile(width, height, original.depth(), encoding, original.has_alpha());
  fill_pixels(tile, [&](int x, int y) {
    const int rolled_x = (x + width / 2) % width;
    const int rolled_y = (y + height / 2) % height;
    const float weight = seamless_weight(original, mask, x, y);
    const float rolled_weight = seamless_weight(original, mask, rolled_x, rolled_y);
    const Rgba rolled = linear_pixel(original, rolled_x, rolled_y, encoding);
    Rgba blend = linear_pixel(original, x, y, encoding);
    for (int channel = 0; channel < 4; ++channel) {
      blend[channel] =
          (weight * blend[channel] + rolled_weight * rolled[channel]) / (weight + rolled_weight);
    }
    return recode(blend, Encoding::linear, encoding);
  });
  return tile;
}

}  // namespace veneer
