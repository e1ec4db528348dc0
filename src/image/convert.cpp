#include "image/convert.hpp"

#include <tbb/parallel_for.h>

#include "math/srgb.hpp"

namespace veneer {

Rgba recode(Rgba value, Encoding from, Encoding to) {
  if (from == to) return value;
  for (float& channel : std::span(value).first(3)) {
    channel = to == Encoding::linear ? srgb_to_linear(channel) : linear_to_srgb(channel);
  }
  return value;
}

Rgba linear_pixel(const Image& image, int x, int y, Encoding encoding) {
  if (image.depth() == Depth::real || encoding == Encoding::linear) {
    return recode(image.pixel(x, y), encoding, Encoding::linear);
  }
  static const auto decoded = [] {
    std::array<float, 256> table{};
    for (int byte = 0; byte < 256; ++byte) {
      table[byte] = srgb_to_linear(static_cast<float>(byte) / 255);
    }
    return table;
  }();
  const std::uint32_t word = image.words()[image.index(x, y)];
  return {decoded[word & 0xff], decoded[word >> 8 & 0xff], decoded[word >> 16 & 0xff],
          static_cast<float>(word >> 24) / 255};
}

Image convert(const Image& image, Depth depth, Encoding encoding) {
  Image result(image.width(), image.height(), depth, encoding, image.has_alpha());
  fill_pixels(result, [&](int x, int y) {
    return encoding == Encoding::linear ? linear_pixel(image, x, y, image.encoding())
                                        : recode(image.pixel(x, y), image.encoding(), encoding);
  });
  return result;
}

void fill_pixels(Image& image, const std::function<Rgba(int, int)>& stored_value) {
  tbb::parallel_for(0, image.height(), [&](int y) {
    for (int x = 0; x < image.width(); ++x) image.set_pixel(x, y, stored_value(x, y));
  });
}

}  // namespace veneer
