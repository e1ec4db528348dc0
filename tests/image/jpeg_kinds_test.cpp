// Each kind of JPEG, compressed by libjpeg from samples that a formula gives.

#include <cstdio>  // jpeglib.h needs it first

#include <jpeglib.h>

#include <cstdlib>

#include "image/convert.hpp"
#include "image/image_file.hpp"
#include "image/made_files.hpp"
#include "support/catch.hpp"
#include "support/pictures.hpp"

namespace veneer::test {
namespace {

struct JpegKind {
  J_COLOR_SPACE stored = JCS_YCbCr;
  int across = 1;  ///< pixels to one sample of colour
  int down = 1;
  bool progressive = false;
  bool restarts = false;

  bool has_inks() const { return stored == JCS_CMYK || stored == JCS_YCCK; }
};

using JpegSamples = std::function<int(int x, int y, int channel)>;

/// At the highest quality. The samples are grey, RGB or CMYK, as suits the kind.
std::string jpeg_file(const JpegKind& kind, int width, int height, const JpegSamples& sample) {
  jpeg_error_mgr errors{};
  jpeg_compress_struct writer{};
  writer.err = jpeg_std_error(&errors);
  jpeg_create_compress(&writer);
  unsigned char* bytes = nullptr;
  unsigned long size = 0;
  jpeg_mem_dest(&writer, &bytes, &size);
  writer.image_width = width;
  writer.image_height = height;
  writer.in_color_space = kind.has_inks() ? JCS_CMYK : JCS_RGB;
  writer.input_components = kind.has_inks() ? 4 : 3;
  if (kind.stored == JCS_GRAYSCALE) {
    writer.in_color_space = JCS_GRAYSCALE;
    writer.input_components = 1;
  }
  jpeg_set_defaults(&writer);
  jpeg_set_colorspace(&writer, kind.stored);
  jpeg_set_quality(&writer, 100, TRUE);
  writer.comp_info[0].h_samp_factor = kind.across;
  writer.comp_info[0].v_samp_factor = kind.down;
  writer.restart_interval = kind.restarts ? 1 : 0;
  if (kind.progressive) jpeg_simple_progression(&writer);

  jpeg_start_compress(&writer, TRUE);
  for (int y = 0; y < height; ++y) {
    std::vector<JSAMPLE> samples;
    for (int x = 0; x < width; ++x) {
      for (int channel = 0; channel < writer.input_components; ++channel) {
        samples.push_back(static_cast<JSAMPLE>(sample(x, y, channel)));
      }
    }
    JSAMPLE* row = samples.data();
    jpeg_write_scanlines(&writer, &row, 1);
  }
  jpeg_finish_compress(&writer);
  std::string file(bytes, bytes + size);
  jpeg_destroy_compress(&writer);
  std::free(bytes);
  return file;
}

/// An Exif segment whose only tag is the orientation.
std::string orientation_segment(int orientation, bool big_endian) {
  const auto number = big_endian ? high_first : low_first;
  const std::string exif = "Exif" + number(0, 2) + (big_endian ? "MM" : "II") + number(42, 2) +
                           number(8, 4) + number(1, 2) + number(0x112, 2) + number(3, 2) +
                           number(1, 4) + number(orientation, 2) + number(0, 6);
  return "\xff\xe1" + high_first(2 + std::ssize(exif), 2) + exif;
}

TEST_CASE("a JPEG of each kind and size gives the ramps that it was made from") {
  const JpegKind kind =
      GENERATE(JpegKind{}, JpegKind{.across = 2}, JpegKind{.across = 2, .down = 2},
               JpegKind{.across = 2, .down = 2, .progressive = true}, JpegKind{.restarts = true},
               JpegKind{.stored = JCS_GRAYSCALE}, JpegKind{.stored = JCS_RGB},
               JpegKind{.stored = JCS_CMYK}, JpegKind{.stored = JCS_YCCK});
  const int width = GENERATE(1, 2, 3, 7, 17, 33);
  const int height = GENERATE(1, 7, 33);
  CAPTURE(kind.stored, kind.across, kind.down, kind.progressive, kind.restarts, width, height);
  // Gentle, so that halving the colour's resolution costs about one level.
  const auto ramp = [](int x, int y, int channel) {
    return std::array{200 + x, 120 - y, 30 + x + y, 240 - 2 * x}.at(channel);
  };
  Image meant(width, height, Depth::real, Encoding::srgb);
  fill_pixels(meant, [&](int x, int y) {
    const auto level = [&](int channel) {
      return static_cast<float>(ramp(x, y, kind.stored == JCS_GRAYSCALE ? 0 : channel)) / 255;
    };
    // Adobe's inks are stored as the light that each lets through.
    const float past_black = kind.has_inks() ? level(3) : 1;
    return Rgba{level(0) * past_black, level(1) * past_black, level(2) * past_black, 1};
  });
  const Image image = decode_image(jpeg_file(kind, width, height, ramp), "a");
  CHECK_FALSE(image.has_alpha());
  // Multiplying the inks rounds once more.
  CHECK(largest_difference(image, meant) < (kind.has_inks() ? 4.01 : 3.01));
}

TEST_CASE("a JPEG is turned as the Exif standard says, in either byte order") {
  // Flat blocks, which compress without loss, are stored as "abc" above "def".
  const auto level = [](int letter) { return 40 * (letter - 'a' + 1); };
  const std::string stored =
      jpeg_file({.stored = JCS_GRAYSCALE}, 24, 16,
                [&](int x, int y, int /*channel*/) { return level('a' + y / 8 * 3 + x / 8); });
  // The tag names the sides at which the first row and the first column are shown.
  const auto [orientation, columns, shown] =
      GENERATE(table<int, int, std::string>({{1, 3, "abcdef"},     // top, left
                                             {2, 3, "cbafed"},     // top, right
                                             {3, 3, "fedcba"},     // bottom, right
                                             {4, 3, "defabc"},     // bottom, left
                                             {5, 2, "adbecf"},     // left, top
                                             {6, 2, "daebfc"},     // right, top
                                             {7, 2, "fcebda"},     // right, bottom
                                             {8, 2, "cfbead"}}));  // left, bottom
  const bool big_endian = GENERATE(false, true);
  Image meant(8 * columns, 48 / columns, Depth::real, Encoding::srgb);
  for (int y = 0; y < meant.height(); ++y) {
    for (int x = 0; x < meant.width(); ++x) {
      const float value = static_cast<float>(level(shown.at(y / 8 * columns + x / 8))) / 255;
      meant.set_pixel(x, y, {value, value, value, 1});
    }
  }
  const std::string file =
      std::string(stored).insert(2, orientation_segment(orientation, big_endian));
  INFO("orientation " << orientation << (big_endian ? ", MM" : ", II"));
  CHECK(largest_difference(decode_image(file, "a"), meant) < 0.01);
}

}  // namespace
}  // namespace veneer::test
