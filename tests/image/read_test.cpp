#include "files/read.hpp"
#include "files/error.hpp"
#include "image/image_file.hpp"
#include "image/png.hpp"
#include "image/png_chunk.hpp"
#include "support/catch.hpp"
#include "support/folders.hpp"
#include "support/pictures.hpp"

namespace veneer {
namespace {

using namespace std::string_literals;
using Words = std::vector<std::uint32_t>;

Words decoded_words(const std::string& bytes) { return test::words_of(decode_image(bytes, "a")); }

constexpr std::size_t png_header_end = 33;

/// One row of pixels of `bits` each, with alpha in 8 of them.
std::string tga_with_alpha(char kind, char bits, const std::string& pixels) {
  const auto width = static_cast<char>(pixels.size() * 8 / bits);
  return std::string{0, 0, kind, 0, 0, 0, 0, 0, 0, 0, 0, 0, width, 0, 1, 0, bits, 8} + pixels;
}

TEST_CASE("PPM and PGM are read in each of their spellings") {
  const Words colors{0xff0000ff, 0xff1e140a};
  CHECK(decoded_words("P6\n2 1\n255\n\xff\0\0\x0a\x14\x1e"s) == colors);
  CHECK(decoded_words("P3 # note\r\n2#another\n1\r\n255\r\n255 0 0\t10 20 30") == colors);
  CHECK(decoded_words("P5 2 1 255\n\n#") == Words{0xff0a0a0a, 0xff232323});
  CHECK(decoded_words("P2 3 1 15 0 5 15\n") == Words{0xff000000, 0xff555555, 0xffffffff});

  const Image deep = decode_image("P5 1 1 1000\n\x01\xf4", "a");
  CHECK(deep.depth() == Depth::real);
  CHECK(deep.encoding() == Encoding::srgb);
  CHECK(deep.pixel(0, 0) == Rgba{0.5, 0.5, 0.5, 1});
}

TEST_CASE("a bad PPM gives its cause") {
  CHECK_THROWS_WITH(decoded_words("P3 1 1 255 0 256 0"), has_text("pixel (0, 0) holds 256"));
  CHECK_THROWS_WITH(decoded_words("P3 1 1 255 0 -1 0"), has_text("not a whole number"));
  CHECK_THROWS_WITH(decoded_words("P3 1 1 255 0 0.5 0"), has_text("not a whole number"));
  CHECK_THROWS_WITH(decoded_words("P3 1 1 255 0 0"), has_text("cut short"));
  CHECK_THROWS_WITH(decoded_words("P3 1 1 0 0 0 0"), has_text("from 1 to 65535"));
  CHECK_THROWS_WITH(decoded_words("P6 0 1 255 "), has_text("empty"));
  CHECK_THROWS_WITH(decoded_words("P6 99999999999 1 255 "), has_text("the width is too large"));
}

TEST_CASE("a size over the limits is refused from the header") {
  CHECK_NOTHROW(Image::check_size(16384, 16384, Depth::byte));
  CHECK_THROWS_WITH(decoded_words("P6 32769 1 255 "), has_text("32768 a side"));
  CHECK_THROWS_WITH(decoded_words("P6 16384 16385 255 "), has_text("limit of 268435456 pixels"));
  CHECK_THROWS_WITH(decoded_words("P6 8192 8193 65535 "), has_text("limit of 67108864 pixels"));

  std::string png = encode_png(test::picture_of(1, {0xff000000}));
  png.replace(8, png_header_end - 8,
              test::png_chunk("IHDR" + test::high_first(2'000'000) + test::high_first(1) +
                              "\x08\x02\0\0\0"s));
  CHECK_THROWS_WITH(decoded_words(png), has_text("2000000x1 pixels is over the limit"));

  const test::TempFolder folder;
  write_image(folder / "a.jpg", test::picture_of(1, {0xff000000}));
  std::string jpeg = read_file(folder / "a.jpg", 1 << 20);
  // A progressive frame of 60000x60000, for which the decoder itself would take 20 GB.
  jpeg.replace(jpeg.find("\xff\xc0"), 9, "\xff\xc2\0\x11\x08\xea\x60\xea\x60"s);
  CHECK_THROWS_WITH(decoded_words(jpeg), has_text("60000x60000 pixels is over the limit"));
}

TEST_CASE("a PNG is turned by its Exif orientation") {
  std::string png = encode_png(test::picture_of(3, {1, 2, 3, 4, 5, 6}, true));
  png.insert(
      png_header_end,
      test::png_chunk("eXIfMM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0"s));
  const Image turned = decode_image(png, "a");  // 6 is a quarter turn clockwise
  CHECK(turned.width() == 2);
  CHECK(test::words_of(turned) == Words{4, 1, 5, 2, 6, 3});
}

TEST_CASE("alpha neither darkens a colour nor turns grey into red and green") {
  CHECK(decoded_words(tga_with_alpha(2, 32, "\xff\xff\xff\x80")) == Words{0x80ffffff});
  CHECK(decoded_words(tga_with_alpha(3, 16, "\x40\x80")) == Words{0x80404040});
}

TEST_CASE("a TGA whose alpha is all zero is opaque") {
  CHECK(decoded_words(tga_with_alpha(2, 32, "\x01\x02\x03\0"s)) == Words{0xff010203});
}

TEST_CASE("content decides the format, and a file that is cut short is an error") {
  Words noise(4096);
  std::uint32_t state = 1;
  for (auto& word : noise) word = (state = state * 1664525 + 1013904223) >> 8 | 0xff000000;
  const test::TempFolder folder;
  for (const std::string format :
       {"png", "ppm", "pgm", "pfm", "exr", "hdr", "jpg", "tif", "tga", "bmp", "webp"}) {
    CAPTURE(format);
    const auto path = folder / ("a." + format);
    write_image(path, test::picture_of(64, noise));
    const std::string bytes = read_file(path, 1 << 20);
    const Image image = read_image(path);
    CHECK(test::largest_difference(read_image(folder.write("why?.gif", bytes)), image) == 0);
    CHECK(test::largest_difference(decode_image(bytes, "inner"), image) == 0);
    for (const std::size_t length : {std::size_t{10}, bytes.size() / 2, bytes.size() * 9 / 10}) {
      CAPTURE(length);
      const std::string part = bytes.substr(0, length);
      CHECK_THROWS_AS(read_image(folder.write("cut." + format, part)), Error);
      CHECK_THROWS_WITH(decode_image(part, "inner"), has_text("cannot read \"inner\""));
    }
  }
}

TEST_CASE("what is not a picture is named for what it is") {
  const test::TempFolder folder;
  CHECK_THROWS_WITH(read_image(folder / "no.png"), has_text("No such file"));
  CHECK_THROWS_WITH(read_image(folder.path()), has_text("it is a folder"));
  CHECK_THROWS_WITH(read_image(folder.write("a.png", "")), has_text("empty"));
  for (const char* name : {"page.png", "page.html", "page"}) {
    CHECK_THROWS_WITH(read_image(folder.write(name, "<html>")), has_text("not a picture"));
  }
}

}  // namespace
}  // namespace veneer
