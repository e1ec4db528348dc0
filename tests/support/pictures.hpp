#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <vector>

#include "image/image.hpp"

namespace veneer::test {

/// An 8-bit sRGB picture from words written 0xAABBGGRR.
inline Image picture_of(int width, const std::vector<std::uint32_t>& words, bool alpha = false) {
  Image image(width, static_cast<int>(words.size()) / width, Depth::byte, Encoding::srgb, alpha);
  std::copy(words.begin(), words.end(), image.words().begin());
  return image;
}

inline std::vector<std::uint32_t> words_of(const Image& image) {
  return {image.words().begin(), image.words().end()};
}

/// The largest difference between stored values, in 255ths. Infinite if the sizes differ.
inline float largest_difference(const Image& a, const Image& b) {
  if (a.width() != b.width() || a.height() != b.height()) {
    return std::numeric_limits<float>::infinity();
  }
  float largest = 0;
  for (int y = 0; y < a.height(); ++y) {
    for (int x = 0; x < a.width(); ++x) {
      const Rgba first = a.pixel(x, y);
      const Rgba second = b.pixel(x, y);
      for (int i = 0; i < 4; ++i) largest = std::max(largest, std::abs(first[i] - second[i]));
    }
  }
  return 255 * largest;
}

}  // namespace veneer::test
