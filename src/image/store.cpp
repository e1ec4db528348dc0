#include "image/store.hpp"

#include <algorithm>

namespace veneer {

void store_block(Image& image, int x, int y, int columns, const Color& linear, Float alpha) {
  const Color stored =
      image.encoding() == Encoding::linear
          ? linear
          : Color{linear_to_srgb(linear.x), linear_to_srgb(linear.y), linear_to_srgb(linear.z)};
  const auto each_pixel = [&, width = image.width(), height = image.height()](auto write) {
    const int first = std::max(-x, 0);
    const int last = std::min(columns, width - x);
    for (int row = std::max(-y, 0); row * columns < lanes && y + row < height; ++row) {
      const std::ptrdiff_t start = static_cast<std::ptrdiff_t>(y + row) * width + x;
      for (int column = first; column < last; ++column) {
        write(start + column, row * columns + column);
      }
    }
  };

  if (image.depth() == Depth::byte) {
    const auto byte = [](Float value) { return to_int(saturate(value) * 255 + 0.5f); };
    const auto packed =
        (byte(stored.x) | byte(stored.y) << 8 | byte(stored.z) << 16 | byte(alpha) << 24).each();
    each_pixel(
        [&, words = image.words()](std::size_t pixel, int lane) { words[pixel] = packed[lane]; });
    return;
  }
  const std::array channels{stored.x.each(), stored.y.each(), stored.z.each(), alpha.each()};
  each_pixel([&, reals = image.reals()](std::size_t pixel, int lane) {
    for (std::size_t c = 0; c < 4; ++c) reals[4 * pixel + c] = channels[c][lane];
  });
}

}  // namespace veneer
