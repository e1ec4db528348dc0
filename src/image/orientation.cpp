#include "image/orientation.hpp"

#include <utility>

namespace veneer {

UprightLayout place_upright(int orientation, int width, int height) {
  const bool transposed = orientation >= 5 && orientation <= 8;
  const bool from_right =
      orientation == 2 || orientation == 3 || orientation == 6 || orientation == 7;
  const bool from_bottom =
      orientation == 3 || orientation == 4 || orientation == 7 || orientation == 8;
  if (transposed) std::swap(width, height);

  const std::ptrdiff_t row = width;
  const std::ptrdiff_t first = (from_right ? row - 1 : 0) + (from_bottom ? row * (height - 1) : 0);
  std::ptrdiff_t x_step = from_right ? -1 : 1;
  std::ptrdiff_t y_step = from_bottom ? -row : row;
  if (transposed) std::swap(x_step, y_step);
  return {width, height, first, x_step, y_step};
}

Image turn_upright(Image stored, int orientation) {
  if (orientation == 1) return stored;
  const UprightLayout place = place_upright(orientation, stored.width(), stored.height());
  Image upright(place.width, place.height, stored.depth(), stored.encoding(), stored.has_alpha());
  upright.set_profile(stored.profile());
  for (int y = 0; y < stored.height(); ++y) {
    for (int x = 0; x < stored.width(); ++x) {
      const auto index = static_cast<int>(place.first + x * place.x_step + y * place.y_step);
      upright.set_pixel(index % place.width, index / place.width, stored.pixel(x, y));
    }
  }
  return upright;
}

int exif_orientation(std::span<const unsigned char> exif) {
  // Exif is laid out as TIFF: the byte order, the offset of a directory, and there a count and
  // entries of 12 bytes, each with its tag first and its value at byte 8.
  const auto number = [&](std::size_t offset, std::size_t length) {
    std::size_t value = 0;
    if (offset + length > exif.size()) return value;
    const bool big_endian = exif[0] == 'M';
    for (std::size_t i = 0; i < length; ++i) {
      value = value << 8 | exif[offset + (big_endian ? i : length - 1 - i)];
    }
    return value;
  };
  constexpr std::size_t orientation_tag = 0x0112;
  const std::size_t directory = number(4, 4);
  for (std::size_t i = 0; i < number(directory, 2); ++i) {
    const std::size_t entry = directory + 2 + 12 * i;
    if (number(entry, 2) == orientation_tag) return static_cast<int>(number(entry + 8, 2));
  }
  return 1;
}

}  // namespace veneer
