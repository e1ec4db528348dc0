#include "grade/resizing.hpp"

#include <algorithm>
#include <cmath>

#include "image/convert.hpp"

namespace veneer {
namespace {

Image smaller_by(const Image& picture, int side) {
  return {std::max((picture.width() + side / 2) / side, 1),
          std::max((picture.height() + side / 2) / side, 1), Depth::byte, picture.encoding()};
}

/// The pixel, along a side of `large`, that holds a position on a side of `small`.
int enlarged(double position, int small, int large) {
  return static_cast<int>(position * large / small);
}

}  // namespace

Image subsampled(const Image& picture, std::int64_t most_pixels) {
  const double pixels = 1.0 * picture.width() * picture.height();
  const auto side =
      static_cast<int>(std::ceil(std::sqrt(pixels / static_cast<double>(most_pixels))));
  if (side <= 1) return picture;
  Image small = smaller_by(picture, side);
  fill_pixels(small, [&](int x, int y) {
    return picture.pixel(enlarged(x + 0.5, small.width(), picture.width()),
                         enlarged(y + 0.5, small.height(), picture.height()));
  });
  return small;
}

Image box_downsampled(const Image& picture, int side) {
  Image small = smaller_by(picture, side);
  fill_pixels(small, [&](int x, int y) {
    Rgba sum{};
    float count = 0;
    for (int row = enlarged(y, small.height(), picture.height());
         row < enlarged(y + 1, small.height(), picture.height()); ++row) {
      for (int column = enlarged(x, small.width(), picture.width());
           column < enlarged(x + 1, small.width(), picture.width()); ++column) {
        const Rgba value = picture.pixel(column, row);
        for (int channel = 0; channel < 3; ++channel) sum[channel] += value[channel];
        ++count;
      }
    }
    return Rgba{sum[0] / count, sum[1] / count, sum[2] / count, 1};
  });
  return small;
}

}  // namespace veneer
