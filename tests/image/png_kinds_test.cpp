// Each kind of PNG, put together byte by byte from the specification.

#include <zlib.h>

#include "image/convert.hpp"
#include "image/image_file.hpp"
#include "image/png_chunk.hpp"
#include "support/catch.hpp"
#include "support/pictures.hpp"

namespace veneer::test {
namespace {

enum class PngColor { grey = 0, rgb = 2, palette = 3, grey_alpha = 4, rgb_alpha = 6 };

struct PngKind {
  PngColor color = PngColor::grey;
  int bits = 8;
  int width = 1;
  int height = 1;
  bool interlaced = false;
  bool keyed = false;  ///< a tRNS chunk clears the first pixel's colour, or the palette's start

  int largest() const { return (1 << bits) - 1; }
  int colors() const { return color == PngColor::rgb || color == PngColor::rgb_alpha ? 3 : 1; }
  bool has_alpha() const { return color == PngColor::grey_alpha || color == PngColor::rgb_alpha; }
  int channels() const { return colors() + (has_alpha() ? 1 : 0); }
  int sample(int x, int y, int channel) const {
    return (4099 * x + 9001 * y + 21011 * channel + 257 * x * y + 1) & largest();
  }
};

/// Only the first two entries have an alpha, since a tRNS chunk may be shorter than its palette.
std::array<int, 4> palette_entry(int index, bool keyed) {
  return {index, 255 - index, 7 * index % 256, keyed && index < 2 ? 100 * index : 255};
}

Rgba meant_pixel(const PngKind& kind, int x, int y) {
  Rgba pixel{};
  if (kind.color == PngColor::palette) {
    std::ranges::transform(palette_entry(kind.sample(x, y, 0), kind.keyed), pixel.begin(),
                           [](int value) { return static_cast<float>(value) / 255; });
    return pixel;
  }
  const auto fraction = [&](int channel) {
    return static_cast<float>(kind.sample(x, y, channel)) / static_cast<float>(kind.largest());
  };
  bool is_clear = kind.keyed;
  for (int i = 0; i < 3; ++i) {
    const int channel = i % kind.colors();
    pixel[i] = fraction(channel);
    is_clear = is_clear && kind.sample(x, y, channel) == kind.sample(0, 0, channel);
  }
  pixel[3] = is_clear ? 0 : 1;
  if (kind.has_alpha()) pixel[3] = fraction(kind.colors());
  return pixel;
}

/// The bytes of every `step`th pixel from (left, y), highest bit first.
std::vector<int> packed_row(const PngKind& kind, int left, int step, int y) {
  std::vector<int> bytes;
  int used = 0;
  for (int x = left; x < kind.width; x += step) {
    for (int channel = 0; channel < kind.channels(); ++channel) {
      for (int bit = kind.bits - 1; bit >= 0; --bit, ++used) {
        if (used % 8 == 0) bytes.push_back(0);
        bytes.back() |= (kind.sample(x, y, channel) >> bit & 1) << (7 - used % 8);
      }
    }
  }
  return bytes;
}

/// `back` is the number of bytes in a pixel, rounded up.
std::string filtered_row(int filter, const std::vector<int>& row, const std::vector<int>& above,
                         std::size_t back) {
  std::string bytes = low_first(filter, 1);
  for (std::size_t i = 0; i < row.size(); ++i) {
    const int a = i < back ? 0 : row[i - back];
    const int b = above[i];
    const int c = i < back ? 0 : above[i - back];
    const int paeth =
        std::ranges::min(std::array{a, b, c}, {}, [&](int v) { return std::abs(a + b - c - v); });
    const std::array guesses{0, a, b, (a + b) / 2, paeth};
    bytes += low_first(row[i] - guesses.at(filter), 1);
  }
  return bytes;
}

/// The rows take the five filters in turn.
std::string filtered_rows(const PngKind& kind) {
  using Passes = std::vector<std::array<int, 4>>;
  const Passes adam7{{0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4},
                     {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}};
  const Passes whole{{0, 0, 1, 1}};
  std::string bytes;
  int count = 0;
  for (const auto& [left, top, across, down] : kind.interlaced ? adam7 : whole) {
    std::vector<int> above;
    for (int y = top; y < kind.height && left < kind.width; y += down) {
      const std::vector<int> row = packed_row(kind, left, across, y);
      above.resize(row.size());
      bytes += filtered_row(count++ % 5, row, above, (kind.channels() * kind.bits + 7) / 8);
      above = row;
    }
  }
  return bytes;
}

/// PLTE and tRNS, if the kind has them.
std::string color_chunks(const PngKind& kind) {
  std::string palette;
  std::string key;
  if (kind.color == PngColor::palette) {
    for (int index = 0; index <= kind.largest(); ++index) {
      const auto [red, green, blue, alpha] = palette_entry(index, kind.keyed);
      palette += high_first(red << 16 | green << 8 | blue, 3);
      if (index < 2) key += high_first(alpha, 1);
    }
  } else {
    for (int i = 0; i < kind.colors(); ++i) key += high_first(kind.sample(0, 0, i), 2);
  }
  return (palette.empty() ? "" : png_chunk("PLTE" + palette)) +
         (kind.keyed ? png_chunk("tRNS" + key) : "");
}

/// Its data is split between two chunks. `more` are chunks to follow the header.
std::string png_file(const PngKind& kind, const std::string& more = {}) {
  const std::string rows = filtered_rows(kind);
  uLongf size = compressBound(rows.size());
  std::string data(size, '\0');
  REQUIRE(compress(reinterpret_cast<Bytef*>(data.data()), &size,
                   reinterpret_cast<const Bytef*>(rows.data()), rows.size()) == Z_OK);
  data.resize(size);
  // The methods of compression and filtering, before that of interlacing, are 0.
  const std::string header =
      high_first(kind.width) + high_first(kind.height) + high_first(kind.bits, 1) +
      high_first(static_cast<int>(kind.color), 1) + high_first(kind.interlaced ? 1 : 0, 3);
  return "\x89PNG\r\n\x1a\n" + png_chunk("IHDR" + header) + more + color_chunks(kind) +
         png_chunk("IDAT" + data.substr(0, 5)) + png_chunk("IDAT" + data.substr(5)) +
         png_chunk("IEND");
}

void check_png(const PngKind& kind, const std::string& more = {}) {
  CAPTURE(kind.color, kind.bits, kind.width, kind.height, kind.interlaced, kind.keyed);
  Image meant(kind.width, kind.height, Depth::real, Encoding::srgb, true);
  fill_pixels(meant, [&](int x, int y) { return meant_pixel(kind, x, y); });
  const Image image = decode_image(png_file(kind, more), "a");
  CHECK(image.depth() == (kind.bits == 16 ? Depth::real : Depth::byte));
  CHECK(image.has_alpha() == (kind.has_alpha() || kind.keyed));
  CHECK(largest_difference(image, meant) < 1e-4);
}

TEST_CASE("a PNG of each colour type and depth gives its samples, interlaced or not") {
  const auto [color, depths] =
      GENERATE(table<PngColor, std::vector<int>>({{PngColor::grey, {1, 2, 4, 8, 16}},
                                                  {PngColor::rgb, {8, 16}},
                                                  {PngColor::palette, {1, 2, 4, 8}},
                                                  {PngColor::grey_alpha, {8, 16}},
                                                  {PngColor::rgb_alpha, {8, 16}}}));
  const bool interlaced = GENERATE(false, true);
  // Small sizes leave some of the interlaced passes empty.
  const int width = GENERATE(1, 3, 8, 33);
  const int height = GENERATE(1, 2, 19);
  for (const int bits : depths) {
    PngKind kind{
        .color = color, .bits = bits, .width = width, .height = height, .interlaced = interlaced};
    check_png(kind);
    if (kind.has_alpha()) continue;
    kind.keyed = true;
    check_png(kind);
  }
}

TEST_CASE("a PNG's gamma, significant bits and background leave its samples as they are") {
  check_png({.color = PngColor::rgb_alpha, .bits = GENERATE(8, 16), .width = 5, .height = 5},
            png_chunk("gAMA" + high_first(100'000)) + png_chunk("sBIT\5\5\5\5") +
                png_chunk("bKGD" + high_first(200, 6)));
}

}  // namespace
}  // namespace veneer::test
