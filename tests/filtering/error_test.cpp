// The error of one filtered sample, against that of many unfiltered ones.
// Run with `build/tests/test_filtering "[figures]"` to print the table in docs/filtering.md.

#include "filtering/measure.hpp"
#include "image/image_file.hpp"

namespace veneer::test {
namespace {

/// Renders one scene with different numbers of samples.
class View {
 public:
  explicit View(std::string body, int width = 128, int height = 72)
      : body_(std::move(body)), width_(width), height_(height), truth_(rendered(1024, false)) {}

  Image rendered(int spp, bool filter) const {
    return render_text(fmt::format(
        R"({{"render": {{"resolution": [{}, {}], "spp": {}, "texture_filtering": {}}}, {}}})",
        width_, height_, spp, filter, body_));
  }
  double filtered_error(int spp = 1) const { return rmse(rendered(spp, true), truth_); }
  double unfiltered_error(int spp) const { return rmse(rendered(spp, false), truth_); }

 private:
  std::string body_;
  int width_;
  int height_;
  Image truth_;
};

constexpr std::string_view unlit = R"("ambient": 1, "lights": [])";

/// The floor of scenes/horizon.json. Its horizon falls between two rows of pixels, so that the
/// error is the texture's alone.
std::string horizon(std::string_view material, std::string_view lighting = unlit) {
  return fmt::format(
      R"({}, "camera": {{"position": [0, 1.5, 0], "look_at": [0, 0, -6.182], "vertical_fov": 40}},
      "objects": [{{"type": "plane", "transform": [{{"rotate": 30, "axis": [0, 1, 0]}}], "material": {}}}])",
      lighting, material);
}

constexpr std::string_view black_and_white =
    R"({"type": "checker", "even": 0, "odd": 1, "scale": 1})";

/// Prints a row of the table, and checks that one filtered sample is as good as so many plain ones.
void check_figures(const std::string& name, const View& view, int samples) {
  const double filtered = view.filtered_error();
  fmt::print("| {} | {:.4f} | {:.4f} | {:.4f} | {:.4f} | {:.4f} |\n", name, filtered,
             view.unfiltered_error(4), view.unfiltered_error(9), view.unfiltered_error(16),
             view.unfiltered_error(64));
  CAPTURE(name);
  CHECK(filtered <= view.unfiltered_error(samples));
}

}  // namespace

TEST_CASE("one filtered sample beats many unfiltered ones on a floor to the horizon", "[figures]") {
  const std::string pebbles = picture("pebbles.png");
  const auto [name, texture, samples] = GENERATE_COPY(table<std::string, std::string, int>({
      {"checker", std::string(black_and_white), 64},
      {"tile", R"({"type": "tile", "scale": 1})", 64},
      {"brick", R"({"type": "brick", "scale": [1, 2]})", 64},
      {"stripes", R"({"type": "stripes", "scale": 1})", 64},
      {"smooth stripes", R"({"type": "stripes", "scale": 1, "smoothness": 0.2})", 64},
      {"hexagon", R"({"type": "hexagon", "scale": 1})", 16},
      {"dots", R"({"type": "dots", "scale": 1})", 16},
      {"image", picture("pebbles.png", R"("scale": 0.25)"), 16},
      {"diamond", fmt::format(R"({{"type": "diamond", "scale": 0.25, "texture": {}}})", pebbles),
       16},
      {"hex_tiling",
       fmt::format(R"({{"type": "hex_tiling", "scale": 0.25, "texture": {}}})", pebbles), 16},
      {"marble", R"({"type": "marble"})", 9},
      {"wood", R"({"type": "wood"})", 9},
      {"noise", R"({"type": "noise", "octaves": 5})", 9},
      {"planks",
       R"({"type": "planks", "board": 1, "gap": 0, "width": 0.5, "gap_width": 0.05, "layout": "herringbone"})",
       16},
      {"sharp ramp over noise",
       R"({"type": "ramp", "texture": {"type": "noise", "octaves": 4, "scale": 3},
                                    "colors": [{"at": 0.55, "color": 0}, {"at": 0.56, "color": 1}]})",
       9},
      {"sharp mix over noise",
       R"({"type": "mix", "amount": {"type": "noise", "octaves": 4, "scale": 3, "colors": [-10, 10]}})",
       9},
      {"marble as a formula",
       R"j({"type": "formula", "expression": "0.5 + 0.5*sin(10*u + 6*turbulence(1.6*p, 6))"})j", 9},
      {"checker as a formula",
       R"j({"type": "formula", "expression": "mod(floor(u) + floor(v), 2)"})j", 16},
  }));
  const View view(horizon(texture));
  check_figures(name, view, samples);
}

TEST_CASE("bumps that are too fine to see widen a highlight as they should", "[figures]") {
  const auto [name, keys, samples] = GENERATE(table<std::string, std::string, int>({
      {"bumpy Phong", R"("type": "phong", "ks": 0.7, "exponent": 100)", 16},
      {"bumpy Blinn", R"("type": "phong", "highlight": "blinn", "ks": 0.7, "exponent": 300)", 16},
      {"bumpy principled", R"("type": "principled", "roughness": 0.25)", 9},
  }));
  const View view(horizon(
      fmt::format(
          R"({{{}, "color": 0.3, "bump": {{"type": "noise", "scale": 20}}, "bump_height": 0.01}})",
          keys),
      R"("lights": [{"type": "directional", "direction": [0, -0.5, 1]}])"));
  check_figures(name, view, samples);
}

TEST_CASE("the footprint shrinks as samples grow") {
  const View view(horizon(black_and_white));
  CHECK(view.filtered_error(4) < view.filtered_error(1));
  CHECK(view.filtered_error(16) < view.filtered_error(4));
}

TEST_CASE("patterns of materials blend by coverage") {
  const View view(horizon(
      R"({"type": "tile", "scale": 1, "grout_width": 0.2, "grout": 0.8,
                              "tile": {"type": "phong", "color": 0.1, "ks": 1, "exponent": 8, "reflect": 0.3}})",
      R"("background": 0.5, "lights": [{"type": "directional", "direction": [0, -1, 2]}])"));
  CHECK(view.filtered_error() < view.unfiltered_error(16));
}

TEST_CASE("the footprint follows rays through curved mirrors and glass") {
  const std::string ball = GENERATE(R"("reflect": 1)", R"("transmit": 1, "ior": 1.3)");
  // The ball fills the picture, so no edge of its own adds to the error.
  const View view(
      fmt::format(
          R"({}, "camera": {{"position": [0, 7, 0.5], "look_at": [0, 4, 0], "vertical_fov": 16}},
      "objects": [{{"type": "sphere", "center": [0, 4, 0], "material": {{"type": "phong", "color": 0, {}}}}},
                  {{"type": "plane", "material": {{"type": "checker", "even": 0, "odd": 1, "scale": 3}}}},
                  {{"type": "plane", "point": [0, 8, 0], "material": {{"type": "checker", "even": 0, "odd": 1, "scale": 3}}}}])",
          unlit, ball),
      48, 48);
  CHECK(view.filtered_error() < view.unfiltered_error(16));
}

TEST_CASE("a globe has no line at its seam and no smear at its pole") {
  const std::string position = GENERATE("[0, 0, -4]", "[0, 4, 0]");
  const View view(
      fmt::format(R"({}, "camera": {{"position": {}, "look_at": [0, 0, 0], "vertical_fov": 16}},
      "objects": [{{"type": "sphere", "material": {}}}])",
                  unlit, position,
                  picture("pebbles.png", R"("wrap": ["repeat", "clamp"], "scale": [4, 1])")),
      63, 63);
  CHECK(view.filtered_error() < view.unfiltered_error(9));
  const Region middle{29, 29, 5, 5};
  CHECK(largest(abs(mean_color(view.rendered(1, true), middle) -
                    mean_color(view.rendered(256, false), middle))) < 0.01);
}

TEST_CASE("from afar, noise textures have their true mean colour") {
  const std::string type =
      GENERATE("noise", "marble", "wood", "granite", "stucco", "dents", "clouds", "cells");
  const std::string texture = fmt::format(
      R"({{"type": "{}", "uv_transform": [{{"rotate": 50, "axis": [1, 2, 0]}}]}})", type);
  const Vec3d truth = mean_color(baked(texture, 256, 3.1, 60.3));
  const Vec3d from_afar = mean_color(baked(texture, 2, 0, 200, true));
  CAPTURE(type, truth.x, from_afar.x);
  CHECK(largest(abs(from_afar - truth)) < 0.015);
}

TEST_CASE("a noise texture of one colour keeps it at enormous coordinates") {
  const std::string texture = fmt::format(R"({{"type": "{}", "scale": 1e9, "colors": [0.5, 0.5]}})",
                                          GENERATE("marble", "wood", "noise"));
  CHECK(mean_color(baked(texture, 8, 1, GENERATE(2.0, 50.0, 1e9), true)).x ==
        Approx(0.5).margin(1e-4));
}

TEST_CASE("every level of a pyramid keeps the picture's mean, whatever its size") {
  const auto [width, height] = GENERATE(table<int, int>({{1, 1}, {7, 3}, {33, 20}, {5, 64}}));
  const TempFolder folder;
  Image source(width, height, Depth::real, Encoding::linear);
  for (int i = 0; i < width * height; ++i) {
    source.set_pixel(i % width, i / width, {static_cast<float>(i * i % 11), 0, 0, 1});
  }
  write_image(folder / "odd.pfm", source);
  const Image from_afar =
      baked(fmt::format(R"({{"type": "image", "filename": "{}"}})", (folder / "odd.pfm").string()),
            1, 0.3, 500, true);
  CHECK(mean_color(from_afar).x == Approx(mean_color(source).x).margin(1e-4));
}

TEST_CASE("bumps do not sparkle in the distance") {
  const View view(horizon(
      R"({"type": "phong", "color": 0.5, "ks": 0.5, "exponent": 10, "bump": {"type": "noise", "scale": 20}, "bump_height": 0.03})",
      R"("lights": [{"type": "directional", "direction": [1, -1, 1]}])"));
  const auto roughness = [](const Image& image) {  // of one row, just under the horizon
    double sum = 0;
    for (int x = 1; x < image.width(); ++x) {
      sum += std::abs(image.pixel(x, 16)[0] - image.pixel(x - 1, 16)[0]);
    }
    return sum / image.width();
  };
  CHECK(roughness(view.rendered(1, true)) < 0.002);
  CHECK(roughness(view.rendered(1, false)) > 0.01);
}

}  // namespace veneer::test
