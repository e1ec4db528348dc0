#pragma once

#include <cstddef>
#include <span>

#include "image/image.hpp"

namespace veneer {

/// Where a file's pixels belong in the upright picture, whose size this also gives:
/// the file's (x, y) has the index first + x * x_step + y * y_step.
struct UprightLayout {
  int width;
  int height;
  std::ptrdiff_t first;
  std::ptrdiff_t x_step;
  std::ptrdiff_t y_step;
};

/// `orientation` is Exif's, 1 to 8; any other means upright. The size is the file's.
UprightLayout place_upright(int orientation, int width, int height);

Image turn_upright(Image stored, int orientation);

/// The orientation in a block of Exif data, or 1 if it has none.
int exif_orientation(std::span<const unsigned char> exif);

}  // namespace veneer
