#pragma once

#include <cstring>

#include "image/image.hpp"
#include "math/srgb.hpp"
#include "math/vec3.hpp"

namespace veneer {

/// Calls copy(pixel, lane, count) for each row of a block `Columns` wide whose first pixel is at
/// (x, y), leaving out what falls outside the picture.
template <int Columns, class Copy>
void for_each_row_of_block(const Image& image, int x, int y, Copy copy) {
  constexpr int rows = lanes / Columns;
  const int width = image.width();
  if (x >= 0 && y >= 0 && x + Columns <= width && y + rows <= image.height()) {
    // With a constant count, each copy is one instruction.
    const std::size_t first = image.index(x, y);
    const std::size_t stride = width;
#pragma GCC unroll 4
    for (int row = 0; row < rows; ++row) copy(first + row * stride, row * Columns, Columns);
    return;
  }
  const int skipped = std::max(-x, 0);
  const int count = std::min(Columns, width - x) - skipped;
  for (int row = std::max(-y, 0); count > 0 && row < rows && y + row < image.height(); ++row) {
    copy(image.index(x + skipped, y + row), row * Columns + skipped, count);
  }
}

/// Writes linear colours to a block of pixels `Columns` wide, whose first is at (x, y), in the
/// picture's own depth and encoding. What falls outside the picture is left out.
template <int Columns>
void store_block(Image& image, int x, int y, const Color& linear, Float alpha) {
  const Color stored =
      image.encoding() == Encoding::linear
          ? linear
          : Color{linear_to_srgb(linear.x), linear_to_srgb(linear.y), linear_to_srgb(linear.z)};
  if (image.depth() == Depth::byte) {
    const auto byte = [](Float value) { return to_int(saturate(value) * 255 + 0.5f); };
    const auto packed =
        (byte(stored.x) | byte(stored.y) << 8 | byte(stored.z) << 16 | byte(alpha) << 24).each();
    for_each_row_of_block<Columns>(
        image, x, y, [&, words = image.words()](std::size_t pixel, int lane, int count) {
          std::memcpy(&words[pixel], &packed[lane], count * sizeof(words[0]));
        });
    return;
  }
  const std::array channels{stored.x.each(), stored.y.each(), stored.z.each(), alpha.each()};
  for_each_row_of_block<Columns>(
      image, x, y, [&, reals = image.reals()](std::size_t pixel, int lane, int count) {
        for (int i = 0; i < 4 * count; ++i) reals[4 * pixel + i] = channels[i % 4][lane + i / 4];
      });
}

}  // namespace veneer
