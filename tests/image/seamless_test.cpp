#include "image/seamless.hpp"

#include "image/image_file.hpp"
#include "support/catch.hpp"
#include "support/data.hpp"
#include "support/pictures.hpp"

namespace veneer {
namespace {

/// The mean step in green between two rows, or between two columns.
float step_between(const Image& image, bool rows, int first, int second) {
  const int length = rows ? image.width() : image.height();
  float sum = 0;
  for (int i = 0; i < length; ++i) {
    sum += std::abs(rows ? image.pixel(i, first)[1] - image.pixel(i, second)[1]
                         : image.pixel(first, i)[1] - image.pixel(second, i)[1]);
  }
  return sum / static_cast<float>(length);
}

/// The step across the tile's edge, in units of the photograph's mean step between neighbours.
float relative_seam(const Image& tile, const Image& photo, bool rows) {
  const int last = (rows ? photo.height() : photo.width()) - 1;
  float sum = 0;
  for (int i = 0; i < last; ++i) sum += step_between(photo, rows, i, i + 1);
  return step_between(tile, rows, last, 0) / (sum / static_cast<float>(last));
}

TEST_CASE("seamless blends by Bourke's weights") {
  Image ramp(9, 5, Depth::real, Encoding::linear);
  for (int y = 0; y < 5; ++y) {
    for (int x = 0; x < 9; ++x) ramp.set_pixel(x, y, {static_cast<float>(10 * y + x), 0, 0, 1});
  }
  const Image linear = make_seamless(ramp, SeamlessMask::linear, Encoding::linear);
  const Image radial = make_seamless(ramp, SeamlessMask::radial, Encoding::linear);
  // (3, 1) is (1/4, 1/2) from the middle. It rolls to (7, 3), which is (3/4, 1/2) from it.
  CHECK(linear.pixel(3, 1)[0] == Approx((0.5 * 13 + 0.25 * 37) / 0.75));
  CHECK(radial.pixel(3, 1)[0] == Approx((0.440983 * 13 + 0.098612 * 37) / 0.539595));
  for (const Image& tile : {linear, radial}) {
    CHECK(tile.pixel(4, 2)[0] == Approx(24));  // the middle is the original's
    CHECK(tile.pixel(0, 0)[0] == Approx(24));  // and so is the corner
  }
}

TEST_CASE("seamless blends linear values") {
  const Image black_and_white = test::picture_of(2, {0xff000000, 0xffffffff});
  const auto blend = [&](Encoding encoding) {
    return make_seamless(black_and_white, SeamlessMask::radial, encoding).words()[0];
  };
  CHECK(blend(Encoding::srgb) == 0xffbcbcbc);  // 0.5 encodes as 188
  CHECK(blend(Encoding::linear) == 0xff808080);
}

TEST_CASE("seamless leaves a flat picture of any size alone") {
  const auto mask = GENERATE(SeamlessMask::radial, SeamlessMask::linear);
  const int width = GENERATE(1, 2, 7);
  const std::size_t height = GENERATE(1, 3, 4);
  const std::vector<std::uint32_t> flat(width * height, 0x80c04001);
  CHECK(test::words_of(make_seamless(test::picture_of(width, flat, true), mask, Encoding::srgb)) ==
        flat);
}

TEST_CASE("seamless makes a photograph's edge like any other pair of rows") {
  const auto path =
      test::packaged_data(test::photograph_named("coffee"), "the seamless method on a photograph");
  if (!path) return;
  const Image photo = read_image(*path);
  const auto mask = GENERATE(SeamlessMask::radial, SeamlessMask::linear);
  const bool rows = GENERATE(true, false);
  CHECK(relative_seam(photo, photo, rows) > 5);
  // The edge is now the photograph's two middle rows, whose own step is 1.32 of the mean.
  CHECK(relative_seam(make_seamless(photo, mask, Encoding::srgb), photo, rows) < 1.5);
}

}  // namespace
}  // namespace veneer
