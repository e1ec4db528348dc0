#include <fmt/core.h>

#include <sstream>

#include "files/read.hpp"
#include "image/image_file.hpp"
#include "support/catch.hpp"
#include "support/data.hpp"
#include "support/pictures.hpp"

namespace veneer {
namespace {

/// The picture that a flat JSON array of RGBA samples gives.
Image listed_picture(const std::filesystem::path& path, const Image& like) {
  std::istringstream numbers(read_file(path, 1 << 20));
  const float largest = like.depth() == Depth::byte ? 255 : 65535;
  Image image(like.width(), like.height(), Depth::real, Encoding::srgb, true);
  for (float& sample : image.reals()) {
    char bracket_or_comma = 0;
    numbers >> bracket_or_comma >> sample;
    sample /= largest;
  }
  REQUIRE(numbers.good());
  return image;
}

TEST_CASE("PngSuite decodes to its published pixels") {
  const auto suite = test::shared_data("pngsuite", "agreement with PngSuite's published pixels");
  if (!suite) return;
  int checked = 0;
  for (const auto& file : std::filesystem::directory_iterator(*suite / "png")) {
    if (file.path().extension() != ".png") continue;
    CAPTURE(file.path());
    const Image image = read_image(file);
    const auto answer = *suite / "json" / file.path().filename().replace_extension(".json");
    CHECK(test::largest_difference(image, listed_picture(answer, image)) < 1e-4);
    ++checked;
  }
  CHECK(checked > 150);
}

TEST_CASE("each kind of JPEG matches its PNG") {
  const auto folder = test::shared_data("jpeg-kinds", "JPEGs from other programs' encoders");
  if (!folder) return;
  int checked = 0;
  for (const auto& file : std::filesystem::directory_iterator(*folder)) {
    if (file.path().extension() != ".png") continue;
    const auto jpeg = std::filesystem::path(file).replace_extension(".jpg");
    CAPTURE(jpeg);
    CHECK(test::largest_difference(read_image(jpeg), read_image(file)) < 3.01);
    ++checked;
  }
  CHECK(checked == 12);

  const Image cmyk = read_image(*folder / "pil_sample_cmyk.jpg");
  const Rgba red = cmyk.pixel(0, 0);
  const Rgba black = cmyk.pixel(cmyk.width() - 1, cmyk.height() - 1);
  CHECK((red[0] > 0.9 && red[1] < 0.2 && red[2] < 0.2));
  CHECK((black[0] < 0.1 && black[1] < 0.1 && black[2] < 0.1));
}

TEST_CASE("a JPEG is upright whatever its Exif orientation") {
  const auto folder =
      test::shared_data("jpeg-exif", "the orientation of JPEGs that another program tagged");
  if (!folder) return;
  const Image upright = read_image(*folder / "Landscape_1.jpg");
  for (int orientation = 2; orientation <= 8; ++orientation) {
    CAPTURE(orientation);
    const Image image = read_image(*folder / fmt::format("Landscape_{}.jpg", orientation));
    REQUIRE(image.width() == 1800);
    REQUIRE(image.height() == 1200);
    int unlike = 0;
    for (int y = 0; y < 1200; y += 12) {
      for (int x = 0; x < 1800; x += 18) {
        if (std::abs(image.pixel(x, y)[1] - upright.pixel(x, y)[1]) > 0.1) ++unlike;
      }
    }
    CHECK(unlike < 100);  // of 10,000: each picture bears its own digit
  }
}

}  // namespace
}  // namespace veneer
