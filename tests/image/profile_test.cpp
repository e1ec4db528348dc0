#include "image/profile.hpp"

#include "files/read.hpp"
#include "image/convert.hpp"
#include "image/image_file.hpp"
#include "image/made_profiles.hpp"
#include "image/png.hpp"
#include "support/catch.hpp"
#include "support/folders.hpp"
#include "support/pictures.hpp"

namespace veneer {
namespace {

using namespace std::string_literals;
using namespace test;

/// With the primaries of the common "sRGB IEC61966-2.1", which are not quite Little CMS's own.
std::string srgb_primaries_with(const std::string& curve) {
  return rgb_profile(
      {{{0.43607, 0.22249, 0.01392}, {0.38515, 0.71687, 0.09708}, {0.14307, 0.06061, 0.71410}}},
      curve);
}

std::shared_ptr<const Image> tagged(Image image, const std::string& profile) {
  image.set_profile(profile);
  return std::make_shared<Image>(std::move(image));
}

Image one_word(std::uint32_t word) { return test::picture_of(1, {word}, true); }

Image deepened(const Image& image) { return convert(image, Depth::real, Encoding::srgb); }

TEST_CASE("Display P3 is converted to sRGB, and alpha is kept") {
  // (200, 70, 50) is (217, 56, 37), and P3's own green is clipped to sRGB's.
  const Image stored = test::picture_of(1, {0x803246c8, 0x0000ff00, 0xff808080}, true);
  const Image right = test::picture_of(1, {0x802538d9, 0x0000ff00, 0xff808080}, true);
  const auto converted = in_srgb(tagged(stored, display_p3()));
  CHECK(test::words_of(*converted) == test::words_of(right));
  CHECK(converted->has_alpha());
  CHECK(in_srgb(converted) == converted);
  const auto deep = in_srgb(tagged(deepened(stored), display_p3()));
  CHECK(deep->depth() == Depth::real);
  CHECK(test::largest_difference(*deep, right) < 0.5);
}

TEST_CASE("a profile's curve is applied, to grey as to colour") {
  // A linear 128/255 is 1.055 · 0.50196^(1/2.4) - 0.055 = 0.73665, or 188.
  for (const std::string& profile :
       {icc_profile("GRAY", {{"kTRC", icc_gamma(1)}}), srgb_primaries_with(icc_gamma(1))}) {
    CHECK(in_srgb(tagged(one_word(0x40808080), profile))->words()[0] == 0x40bcbcbc);
    const Rgba deep = in_srgb(tagged(deepened(one_word(0x33808080)), profile))->pixel(0, 0);
    CHECK(deep[2] == Approx(0.73665).margin(3e-4));
    CHECK(deep[3] == 0.2f);
  }
}

TEST_CASE("a picture stays as it is if its profile is absent, sRGB or of no use") {
  const std::string p3 = display_p3();
  for (const std::string& profile :
       {""s, srgb_primaries_with(icc_srgb_curve()), "nonsense"s, p3.substr(0, 200),
        icc_profile("RGB ", {}), std::string(p3).replace(16, 4, "CMYK"),
        icc_profile("GRAY", {{"kTRC", icc_gamma(1)}})}) {
    const auto picture = tagged(one_word(0xff3246c8), profile);
    CHECK(in_srgb(picture) == picture);
  }
  const auto grey = tagged(one_word(0xff808080), icc_profile("GRAY", {{"kTRC", icc_srgb_curve()}}));
  CHECK(in_srgb(grey) == grey);
  const auto floats = tagged(convert(one_word(0xff3246c8), Depth::real, Encoding::linear), p3);
  CHECK(in_srgb(floats) == floats);
}

std::string jpeg_with_profile_in_two(const Image& image, const std::string& profile) {
  const auto segment = [](char number, const std::string& piece) {
    return "\xff\xe2" + high_first(16 + std::ssize(piece), 2) + "ICC_PROFILE\0"s + number + '\2' +
           piece;
  };
  const test::TempFolder folder;
  write_image(folder / "a.jpg", image);
  return read_file(folder / "a.jpg", 1 << 20)
      .insert(2, segment(1, profile.substr(0, 100)) + segment(2, profile.substr(100)));
}

TEST_CASE("reading keeps a file's profile, and its stored values") {
  const Image stored = test::picture_of(1, {0xff3246c8});
  const std::string p3 = display_p3();
  for (const std::string& file :
       {png_with_profile(stored, p3), jpeg_with_profile_in_two(stored, p3),
        test::tiff_file(2, "\xc8\x46\x32", p3),
        test::webp_file(test::webp_canvas(0x20, 1, 1) + test::webp_chunk("ICCP", p3) +
                        test::webp_pixels(1, 1, 0xff3246c8))}) {
    CAPTURE(file.substr(1, 3));
    const Image image = decode_image(file, "a");
    CHECK(image.profile() == p3);
    CHECK(test::largest_difference(image, stored) < 1.5);
  }
}

}  // namespace
}  // namespace veneer
