#include <tbb/task_arena.h>
#include <zlib.h>

#include <ctime>
#include <random>

#include "files/read.hpp"
#include "image/convert.hpp"
#include "image/image_file.hpp"
#include "image/other_formats.hpp"
#include "image/png_data.hpp"
#include "support/catch.hpp"
#include "support/folders.hpp"
#include "support/pictures.hpp"

namespace veneer {
namespace {

Image four_colors() {
  return test::picture_of(2, {0xff2030c0, 0xff30c020, 0xffc02030, 0xff808080});
}

Image one_real_pixel(const Rgba& value) {
  Image image(1, 1, Depth::real, Encoding::linear, true);
  image.set_pixel(0, 0, value);
  return image;
}

TEST_CASE("four colours come back from every format") {
  // Lossy formats blur colour across an edge, so each colour gets a block and we look inside it.
  const Image colors = four_colors();
  Image blocks(32, 32, Depth::byte, Encoding::srgb);
  fill_pixels(blocks, [&](int x, int y) { return colors.pixel(x / 16, y / 16); });
  const test::TempFolder folder;
  const std::vector<std::pair<std::string, float>> tolerances{
      {"PNG", 0}, {"ppm", 0}, {"pfm", 0}, {"exr", 0},  {"tif", 0},
      {"tga", 0}, {"bmp", 0}, {"hdr", 5}, {"webp", 3}, {"jpeg", 3}};
  for (const auto& [format, tolerance] : tolerances) {
    const auto path = folder / ("a." + format);
    CAPTURE(path);
    write_image(path, blocks);
    const Image image = read_image(path);
    CHECK_FALSE(image.has_alpha());
    CHECK(image.depth() == depth_of_format(path));
    Image middles(2, 2, Depth::byte, Encoding::srgb);
    fill_pixels(middles, [&](int x, int y) {
      return recode(image.pixel(16 * x + 8, 16 * y + 8), image.encoding(), Encoding::srgb);
    });
    CHECK(test::largest_difference(middles, colors) < tolerance + 0.01);
  }
}

TEST_CASE("OpenImageIO reads our PNG and PPM as we do") {
  const test::TempFolder folder;
  std::vector<std::uint32_t> words(std::size_t{301} * 257);  // more than one of a PPM's pieces
  for (std::uint32_t i = 0; i < words.size(); ++i) words[i] = i * 2654435761;
  const Image with_alpha = test::picture_of(301, words, true);
  for (auto& word : words) word |= 0xff000000;
  const Image opaque = test::picture_of(301, words);
  const auto check = [&](const std::string& format, const Image& written, const Image& expected) {
    const auto path = folder / ("a." + format);
    write_image(path, written);
    const Image theirs = load_module<OtherFormats>("oiio").read(format, path, std::nullopt);
    CHECK(theirs.has_alpha() == expected.has_alpha());
    CHECK(test::largest_difference(theirs, expected) == 0);
    CHECK(test::largest_difference(read_image(path), expected) == 0);
  };
  check("png", opaque, opaque);
  check("png", with_alpha, with_alpha);
  check("ppm", with_alpha, opaque);
}

TEST_CASE("a PNG's strips make one zlib stream of its filtered rows, whatever the threads") {
  const auto [width, height] =
      GENERATE(table<int, int>({{1, 1}, {256, 128}, {256, 129}, {32768, 3}, {3, 32768}}));
  const int channels = GENERATE(3, 4);
  const bool is_noise = GENERATE(false, true);
  CAPTURE(width, height, channels, is_noise);
  std::mt19937 generator(1);
  std::vector<std::uint32_t> words(static_cast<std::size_t>(width) * height, 0x80ff0001);
  if (is_noise) std::ranges::generate(words, generator);
  PngBytes expected;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (i % width == 0) expected.push_back(1);
    const std::uint32_t left = i % width == 0 ? 0 : words[i - 1];
    for (int shift = 0; shift < 8 * channels; shift += 8) {
      expected.push_back(static_cast<unsigned char>((words[i] >> shift) - (left >> shift)));
    }
  }

  const Image image = test::picture_of(width, words, channels == 4);
  const std::vector<PngBytes> pieces = compress_png_data(image);
  PngBytes stream;
  for (const PngBytes& piece : pieces) stream.insert(stream.end(), piece.begin(), piece.end());
  PngBytes rows(expected.size());
  uLongf size = rows.size();
  REQUIRE(uncompress(rows.data(), &size, stream.data(), stream.size()) == Z_OK);
  CHECK((rows == expected));
  CHECK((tbb::task_arena(1).execute([&] { return compress_png_data(image); }) == pieces));
}

TEST_CASE("PNG and PPM never load OpenImageIO") {
  const test::TempFolder folder;
  const auto loaded = [] {
    std::string maps;
    std::getline(std::ifstream("/proc/self/maps"), maps, '\0');
    return maps.find("OpenImageIO") != std::string::npos;
  };
  const bool by_an_earlier_test = loaded();
  for (const char* name : {"a.png", "a.ppm"}) {
    prepare_to_write_image(folder / name);
    write_image(folder / name, four_colors());
    read_image(folder / name);
  }
  CHECK(loaded() == by_an_earlier_test);
}

TEST_CASE("values are converted to what the format holds") {
  const test::TempFolder folder;
  write_image(folder / "a.exr", four_colors());
  CHECK(read_image(folder / "a.exr").pixel(1, 1)[0] == Approx(0.2158605));
  write_image(folder / "a.exr", one_real_pixel({1234.567f, -0.25f, 1e-9f, 1}));
  CHECK(read_image(folder / "a.exr").pixel(0, 0) == Rgba{1234.567f, -0.25f, 1e-9f, 1});
  write_image(folder / "a.png", one_real_pixel({0.2159f, 7, std::nanf(""), 0.25f}));
  CHECK(read_image(folder / "a.png").words()[0] == 0x4000ff80);
  write_image(folder / "a.pgm", test::picture_of(2, {0xff00ff00, 0xff808080}));
  CHECK(read_file(folder / "a.pgm", 100) == "P5\n2 1\n255\n\xdc\x80");  // 0.7152 encodes as 220
}

TEST_CASE("alpha is kept apart from colour, but EXR stores their product") {
  const test::TempFolder folder;
  for (const char* name : {"a.png", "a.tif", "a.tga", "a.bmp"}) {
    CAPTURE(name);
    write_image(folder / name, test::picture_of(2, {0x80ffffff, 0x00102030}, true));
    CHECK(test::words_of(read_image(folder / name)) ==
          std::vector<std::uint32_t>{0x80ffffff, 0x00102030});
  }
  write_image(folder / "a.exr", one_real_pixel({1, 0.5, 3, 0.25}));
  CHECK(read_image(folder / "a.exr").pixel(0, 0) == Rgba{1, 0.5, 3, 0.25});
  // One pixel does not compress, so the file ends with it, the channels in alphabetical order.
  const Rgba abgr{0.25, 0.75, 0.125, 0.25};
  CHECK(read_file(folder / "a.exr", 1 << 20)
            .ends_with(std::string_view(reinterpret_cast<const char*>(abgr.data()), sizeof abgr)));
}

TEST_CASE("files hold the metadata and no date") {
  const test::TempFolder folder;
  const std::time_t now = std::time(nullptr);
  const std::string year = std::to_string(1900 + std::localtime(&now)->tm_year);
  for (const char* name : {"a.png", "a.exr", "a.tif", "a.jpg", "a.tga"}) {
    CAPTURE(name);
    write_image(folder / name, four_colors(), {{"Software", "veneer 9"}, {"seed", "31415"}});
    const std::string bytes = read_file(folder / name, 1 << 20);
    for (const char* part : {"veneer 9", "seed", "31415"}) {
      CHECK(bytes.find(part) != std::string::npos);
    }
    CHECK(bytes.find(year) == std::string::npos);
    CHECK(bytes.find("tIME") == std::string::npos);
  }
}

TEST_CASE("a JPEG keeps a line of colour one pixel wide") {
  const test::TempFolder folder;
  Image stripes(600, 600, Depth::byte, Encoding::srgb, false);
  for (std::size_t i = 0; std::uint32_t & word : stripes.words())
    word = i++ % 2 == 0 ? 0xff2020e0 : 0xffe02020;
  write_image(folder / "a.jpg", stripes);
  const Image read = read_image(folder / "a.jpg");
  CHECK((read.words()[read.index(598, 599)] & 0xff) == Approx(0xe0).margin(4));
  CHECK((read.words()[read.index(599, 599)] & 0xff) == Approx(0x20).margin(4));
}

TEST_CASE("a bad output name is found before the work") {
  const test::TempFolder folder;
  CHECK_THROWS_WITH(prepare_to_write_image(folder / "a.txt"), has_text("one of .png .ppm"));
  CHECK_THROWS_WITH(prepare_to_write_image(folder / "no/a.exr"), has_text("folder does not exist"));
  prepare_to_write_image(folder / "a.exr");
  CHECK(std::filesystem::is_empty(folder.path()));
}

}  // namespace
}  // namespace veneer
