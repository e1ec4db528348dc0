#include "image/image_file.hpp"
#include "support/catch.hpp"
#include "support/folders.hpp"
#include "support/pictures.hpp"
#include "support/shots.hpp"

namespace veneer::test {
namespace {

constexpr int columns = 4;
constexpr int rows = 6;

/// The stored value of a texel, counted from the lower left corner.
Vec3d stored(int i, int j) {
  return Vec<int>{90 + 40 * i, 100 + 25 * j, 120 + 20 * ((i * 3 + j * j) % 4)}.as<double>() / 255.0;
}
Vec3d texel(int i, int j) {
  const Vec3d value = stored(i, j);
  return {decoded_srgb(value.x), decoded_srgb(value.y), decoded_srgb(value.z)};
}

class Swatch {
 public:
  Swatch() {
    Image picture(columns, rows, Depth::byte, Encoding::srgb);
    for (int i = 0; i < columns * rows; ++i) {
      const Vec3f value = stored(i % columns, i / columns).as<float>();
      picture.set_pixel(i % columns, rows - 1 - i / columns, {value.x, value.y, value.z, 1});
    }
    write_image(folder_ / "a.png", picture);
  }
  std::string with(const std::string& keys) const {
    return filled(R"({"type": "image", "filename": $, $})", folder_ / "a.png", keys);
  }

 private:
  TempFolder folder_;
};

/// The texel that an index stands for, or −1 for the border.
int wrapped(int i, int size, const std::string& wrap) {
  const int in_pair = (i % (2 * size) + 2 * size) % (2 * size);
  if (wrap == "repeat") return in_pair % size;
  if (wrap == "mirror") return std::min(in_pair, 2 * size - 1 - in_pair);
  if (wrap == "clamp") return std::clamp(i, 0, size - 1);
  return i >= 0 && i < size ? i : -1;
}

/// A texel's weight at a distance from its centre.
double kernel(double distance, const std::string& filter) {
  const double x = std::abs(distance);
  if (filter == "nearest") return x < 0.5 ? 1 : 0;
  if (filter != "bicubic") return std::max(1 - x, 0.0);
  if (x < 1) return 1.5 * x * x * x - 2.5 * x * x + 1;  // Keys 1981, with a = −1/2
  return x < 2 ? -0.5 * x * x * x + 2.5 * x * x - 4 * x + 2 : 0;
}

std::string on_unit_quad(const std::string& material) {
  return filled(R"({"type": "quad", "origin": [-0.5, -0.5, 0], "u": [1, 0, 0], "v": [0, 1, 0],
                    "material": $})",
                material);
}

}  // namespace

TEST_CASE("every filter interpolates linear texels across the edge, as each wrap says") {
  const Swatch swatch;
  const std::string filter = GENERATE("nearest", "bilinear", "bicubic", "trilinear", "anisotropic");
  const std::array<std::string, 5> wraps{"repeat", "mirror", "clamp", "border", "repeat"};
  const int pair = GENERATE(range(0, 8));
  const std::string& across = wraps[pair / 2];
  const std::string& up = wraps[(pair + 1) / 2];
  CAPTURE(filter, across, up);
  const std::string texture = swatch.with(
      filled(R"("filter": "$", "wrap": ["$", "$"], "border": 0.3)", filter, across, up));
  CHECK(error_from(texture, [&](const Vec3d& p) {
          const Vec3d at = p * Vec3d{columns, rows, 0} - grey(0.5);
          Vec3d sum = grey(0);
          for (int tap = 0; tap < 16; ++tap) {
            const int i = static_cast<int>(std::floor(at.x)) - 1 + tap % 4;
            const int j = static_cast<int>(std::floor(at.y)) - 1 + tap / 4;
            const int column = wrapped(i, columns, across);
            const int row = wrapped(j, rows, up);
            sum += (column < 0 || row < 0 ? grey(0.3) : texel(column, row)) *
                   (kernel(at.x - i, filter) * kernel(at.y - j, filter));
          }
          return sum;
        }) < 1e-5);
}

TEST_CASE("colour spaces and channels pick what a texel means") {
  const Swatch swatch;
  const Vec3d center{1.5 / columns, 2.5 / rows, 0};
  const Vec3d linear = texel(1, 2);
  const auto [keys, expected] = GENERATE_COPY(table<std::string, Vec3d>({
      {R"("color_space": "auto")", linear},
      {R"("color_space": "srgb")", linear},
      {R"("color_space": "linear")", stored(1, 2)},
      {R"("channel": "r")", grey(linear.x)},
      {R"("channel": "g")", grey(linear.y)},
      {R"("channel": "b")", grey(linear.z)},
      {R"("channel": "a")", grey(1)},
      {R"("channel": "luminance")", grey(dot(linear, Vec3d{0.2126, 0.7152, 0.0722}))},
  }));
  CAPTURE(keys);
  CHECK(gap(color_at(swatch.with(keys), center), expected) < 1e-5);
}

TEST_CASE("a seamless image is Bourke's blend with its rolled self") {
  const Swatch swatch;
  const std::string mask = GENERATE("radial", "linear");
  const auto weight = [&](int i, int j) {
    const double x = std::abs(2.0 * i / (columns - 1) - 1);
    const double y = std::abs(2.0 * j / (rows - 1) - 1);
    return std::max(1 - (mask == "radial" ? std::hypot(x, y) : std::max(x, y)), 1e-6);
  };
  CHECK(error_from(swatch.with(filled(R"("filter": "nearest", "seamless": "$")", mask)),
                   [&](const Vec3d& p) {
                     const auto i = static_cast<int>(fraction(p.x) * columns);
                     const auto j = static_cast<int>(fraction(p.y) * rows);
                     const int k = (i + columns / 2) % columns;
                     const int l = (j + rows / 2) % rows;
                     return (texel(i, j) * weight(i, j) + texel(k, l) * weight(k, l)) /
                            (weight(i, j) + weight(k, l));
                   }) < 0.004);  // the blend is stored in bytes
}

TEST_CASE("grey 128 stays 128, alpha does not darken, and maps are read as linear") {
  const TempFolder folder;
  write_image(folder / "grey.png", picture_of(1, {0xff808080}));
  write_image(folder / "faint.png", picture_of(1, {0x80ffffff}, true));
  const auto image = [&](const char* name, const char* channel = "rgb") {
    return filled(R"({"type": "image", "filename": $, "channel": "$"})", folder / name, channel);
  };
  const Shot unlit{.objects = on_unit_quad(glowing(image("grey.png"))), .filter = true};
  CHECK(unlit.picture({}).words()[0] == 0xff808080);
  CHECK(gap(unlit.color(), grey(0.2159)) < 1e-4);
  CHECK(gap(color_at(image("faint.png"), {}), grey(1)) < 1e-6);
  CHECK(gap(color_at(image("faint.png", "a"), {}), grey(128 / 255.0)) < 1e-6);

  // The same file serves as a colour and as a map.
  const Shot veil{
      .objects = on_unit_quad(filled(R"({"type": "lambertian", "color": $, "opacity": $})",
                                     image("grey.png"), image("grey.png"))),
      .ambient = "1"};
  CHECK(gap(veil.color(), grey(0.2159 * 128 / 255)) < 1e-4);
}

TEST_CASE("a picture of four colours renders the same in every format") {
  const TempFolder folder;
  const std::array<std::uint32_t, 4> colors{0xff2020e0, 0xff20c020, 0xffe04020, 0xff808080};
  std::vector<std::uint32_t> words(1024);
  for (std::size_t i = 0; i < words.size(); ++i) words[i] = colors[i / 512 * 2 + i % 32 / 16];
  // In 255ths: JPEG and WebP lose a little, and HDR's channels share one exponent.
  const auto [format, margin] = GENERATE(table<std::string, double>({{"png", 0},
                                                                     {"ppm", 0},
                                                                     {"tif", 0},
                                                                     {"tga", 0},
                                                                     {"bmp", 0},
                                                                     {"exr", 0},
                                                                     {"hdr", 4},
                                                                     {"jpg", 3},
                                                                     {"webp", 3}}));
  CAPTURE(format);
  const auto path = folder / ("four." + format);
  write_image(path, picture_of(32, words));
  const Shot shot{
      .objects = on_unit_quad(glowing(filled(R"({"type": "image", "filename": $})", path))),
      .camera = looking({0, 0, 5}, {0, 0, 0}, 1),
      .width = 2};
  CHECK(largest_difference(shot.picture({}), picture_of(2, {colors.begin(), colors.end()})) <=
        margin + 0.01);
}

}  // namespace veneer::test
