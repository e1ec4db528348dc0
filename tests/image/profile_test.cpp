#include "image/profile.hpp"

#include <zlib.h>

#include "files/read.hpp"
#include "image/convert.hpp"
#include "image/image_file.hpp"
#include "image/made_files.hpp"
#include "image/png.hpp"
#include "support/catch.hpp"
#include "support/folders.hpp"
#include "support/pictures.hpp"

namespace veneer {
namespace {

using namespace std::string_literals;
using test::high_first;

std::string icc_numbers(const std::string& type, const std::vector<double>& numbers) {
  std::string bytes = type;
  for (const double number : numbers) bytes += high_first(std::lround(number * 65536));
  return bytes;
}

std::string icc_xyz(const std::vector<double>& xyz) { return icc_numbers("XYZ \0\0\0\0"s, xyz); }

std::string icc_gamma(double gamma) { return icc_numbers("para\0\0\0\0\0\0\0\0"s, {gamma}); }

std::string icc_srgb_curve() {
  return icc_numbers("para\0\0\0\0\0\3\0\0"s, {2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045});
}

std::string icc_profile(const std::string& space, std::vector<std::array<std::string, 2>> tags) {
  const std::vector d50{0.9642, 1.0, 0.8249};
  tags.push_back({"wtpt", icc_xyz(d50)});
  const std::int64_t start = 132 + 12 * std::ssize(tags);
  std::string table = high_first(std::ssize(tags));
  std::string data;
  for (const auto& [name, value] : tags) {
    table += name + high_first(start + std::ssize(data)) + high_first(std::ssize(value));
    data += value;
  }
  std::string header = high_first(start + std::ssize(data)) + "none\4\0\0\0mntr"s + space + "XYZ " +
                       std::string(12, '\0') + "acsp" + std::string(28, '\0') +
                       icc_numbers("", d50);
  header.resize(128);
  return header + table + data;
}

/// The primaries are adapted to D50, as a profile holds them.
std::string rgb_profile(const std::array<std::vector<double>, 3>& primaries,
                        const std::string& curve) {
  return icc_profile("RGB ", {{"rXYZ", icc_xyz(primaries[0])},
                              {"gXYZ", icc_xyz(primaries[1])},
                              {"bXYZ", icc_xyz(primaries[2])},
                              {"rTRC", curve},
                              {"gTRC", curve},
                              {"bTRC", curve}});
}

std::string display_p3() {
  return rgb_profile(
      {{{0.51512, 0.24120, -0.00105}, {0.29198, 0.69225, 0.04189}, {0.15710, 0.06657, 0.78407}}},
      icc_srgb_curve());
}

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

std::string png_with_profile(const Image& image, const std::string& profile) {
  // Stored, since libpng refuses a chunk that is too short.
  std::vector<Bytef> packed(compressBound(profile.size()));
  uLongf size = packed.size();
  compress2(packed.data(), &size, reinterpret_cast<const Bytef*>(profile.data()), profile.size(),
            0);
  const std::string chunk = "iCCPname\0\0"s + std::string(packed.data(), packed.data() + size);
  const uLong sum = crc32_z(0, reinterpret_cast<const Bytef*>(chunk.data()), chunk.size());
  return encode_png(image).insert(
      33, high_first(std::ssize(chunk) - 4) + chunk + high_first(static_cast<std::int64_t>(sum)));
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
