#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstring>

#include "image/convert.hpp"
#include "image/netpbm.hpp"

namespace veneer {

void write_ppm(OutputFile& file, const Image& image) {
  file.write(fmt::format("P6\n{} {}\n255\n", image.width(), image.height()));
  constexpr std::size_t piece_pixels = 1 << 16;  // stays in the cache
  std::string piece(3 * piece_pixels + 1, '\0');
  for (auto words = image.words(); !words.empty();) {
    const std::size_t count = std::min(words.size(), piece_pixels);
    // Whole words are quicker to copy, and the next one overwrites the alpha.
    char* const packed = piece.data();
    for (std::size_t i = 0; i < count; ++i) std::memcpy(packed + 3 * i, &words[i], 4);
    file.write({packed, 3 * count});
    words = words.subspan(count);
  }
}

void write_pgm(OutputFile& file, const Image& image) {
  std::string bytes = fmt::format("P5\n{} {}\n255\n", image.width(), image.height());
  for (int y = 0; y < image.height(); ++y) {
    for (int x = 0; x < image.width(); ++x) {
      const float grey = luminance(linear_pixel(image, x, y, image.encoding()));
      const float stored = recode({grey}, Encoding::linear, image.encoding())[0];
      bytes += static_cast<char>(std::lrint(stored * 255));
    }
  }
  file.write(bytes);
}

void write_pfm(OutputFile& file, const Image& image) {
  // A negative scale means little-endian, and rows run from the bottom.
  file.write(fmt::format("PF\n{} {}\n-1.0\n", image.width(), image.height()));
  for (int y = image.height() - 1; y >= 0; --y) {
    std::string row;
    for (int x = 0; x < image.width(); ++x) {
      row.append(reinterpret_cast<const char*>(image.pixel(x, y).data()), 3 * sizeof(float));
    }
    file.write(row);
  }
}

}  // namespace veneer
