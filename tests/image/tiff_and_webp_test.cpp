#include "image/image_file.hpp"
#include "image/made_files.hpp"
#include "support/catch.hpp"
#include "support/pictures.hpp"

namespace veneer {
namespace {

using namespace std::string_literals;

std::uint32_t tiff_word(int photometric, const std::string& samples) {
  return decode_image(test::tiff_file(photometric, samples), "a").words()[0];
}

Image webp_of(const std::string& chunks) { return decode_image(test::webp_file(chunks), "a"); }

std::string webp_frame(int x, std::uint32_t word) {
  return test::webp_chunk(
      "ANMF", test::low_first(x / 2, 3) + std::string(13, '\0') + test::webp_pixels(1, 1, word));
}

TEST_CASE("a TIFF that would be misread is refused with the cause") {
  const auto read = [](int photometric, const std::string& samples,
                       const std::map<int, int>& tags) {
    return decode_image(test::tiff_file(photometric, samples, "", tags), "a").words()[0];
  };
  CHECK(read(1, "\x80", {{258, 1}}) == 0xffffffff);
  CHECK_THROWS_WITH(read(1, "\x80", {{258, -1}}), has_text("1-bit"));
  CHECK(read(3, "\x01", {}) == 0xffffffff);
  CHECK_THROWS_WITH(read(3, "\x01\x80", {{338, 2}}), has_text("a palette with alpha"));
  CHECK_THROWS_WITH(read(6, "abc", {{259, 7}, {322, 16}, {323, 16}}), has_text("JPEG tiles"));
}

TEST_CASE("a TIFF that is not RGB is converted or refused") {
  CHECK(tiff_word(0, "\x10") == 0xffefefef);           // white is zero
  CHECK(tiff_word(5, "\0\xff\xff\0"s) == 0xff0000ff);  // magenta and yellow
  CHECK_THROWS_WITH(tiff_word(8, "\x80\0\0"s), has_text("CIELAB"));
  for (const int photometric : {5, 8, 9, 10, 32803, 34892}) {
    CHECK_THROWS_WITH(tiff_word(photometric, "\x80\0\0"s), has_text("save it as RGB"));
  }
}

TEST_CASE("a WebP keeps its colour whatever its alpha") {
  for (const std::uint32_t word : {0x00326480U, 0x03326480U, 0xff326480U}) {
    const Image image = webp_of(test::webp_pixels(2, 1, word));
    CHECK(test::words_of(image) == std::vector{word, word});
    CHECK(image.has_alpha() == (word >> 24 != 255));
  }
}

TEST_CASE("an animated WebP gives its first frame, in its place") {
  const std::string frames = test::webp_chunk("ANIM", std::string(6, '\0')) +
                             webp_frame(2, 0xff0000ff) + webp_frame(0, 0xff00ff00);
  CHECK(test::words_of(webp_of(test::webp_canvas(0x12, 3, 1) + frames)) ==
        std::vector<std::uint32_t>{0, 0, 0xff0000ff});
  CHECK(webp_of(test::webp_canvas(2, 3, 1) + frames).words()[0] == 0xff000000);
  CHECK_THROWS_WITH(webp_of(test::webp_canvas(2, 40000, 1) + frames), has_text("over the limit"));
}

TEST_CASE("a WebP is turned by its Exif orientation") {
  const std::string exif = "MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0"s;
  for (const std::string& chunk : {exif, "Exif\0\0"s + exif}) {
    const Image image =
        webp_of(test::webp_canvas(0x1a, 3, 1) + test::webp_chunk("ANIM", std::string(6, '\0')) +
                webp_frame(2, 0xff0000ff) + test::webp_chunk("EXIF", chunk));
    CHECK(image.width() == 1);
    CHECK(image.height() == 3);
    CHECK(test::words_of(image) ==
          std::vector<std::uint32_t>{0, 0, 0xff0000ff});  // right is now down
  }
}

TEST_CASE("a WebP that is cut short, or is a sound, is named for what it is") {
  const std::string file = test::webp_file(test::webp_pixels(2, 1, 0));
  for (std::size_t length = 4; length < file.size(); ++length) {
    CHECK_THROWS_WITH(decode_image(file.substr(0, length), "a"), has_text("cut short"));
  }
  CHECK_THROWS_WITH(decode_image(test::webp_chunk("RIFF", "WAVE"), "a"), has_text("not a picture"));
}

}  // namespace
}  // namespace veneer
