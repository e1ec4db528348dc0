// Cut-outs, patterns and height maps, where a texel or a cell is far from the size of a pixel.

#include "image/convert.hpp"
#include "image/image_file.hpp"
#include "material/stage.hpp"
#include "support/gltf.hpp"
#include "support/pictures.hpp"

namespace veneer::test {
namespace {

/// White bars that cover a quarter of it, with clear black between them.
Image white_bars() {
  Image bars(512, 4, Depth::byte, Encoding::srgb, true);
  fill_pixels(bars, [](int x, int /*y*/) {
    return x % 4 == 0 ? Rgba{1, 1, 1, 1} : Rgba{0, 0, 0, 0};
  });
  return bars;
}

Shot small_view_of(const std::string& objects) {
  return {.objects = objects,
          .camera = looking({0, 0, 5}, {0, 0, 0}, 2),
          .ambient = "1",
          .width = 16,
          .spp = 4,
          .filter = true};
}

TEST_CASE("the colour of a far cut-out is not mixed with that of its holes") {
  const TempFolder folder;
  write_image(folder / "bars.png", white_bars());
  const std::string type = GENERATE("lambertian", "principled");
  const std::string stripes = R"({"type": "stripes", "scale": 97, "even": 0, "odd": 1})";
  const auto level = [&](const std::string& color, const std::string& opacity) {
    return level_of(small_view_of(made_of(
        filled(R"({"type": "$", "color": $, "opacity": $})", type, color, opacity), wall_at(0))));
  };
  CHECK(level(filled(R"({"type": "image", "filename": $})", folder / "bars.png"),
              filled(R"({"type": "image", "filename": $, "channel": "a"})", folder / "bars.png")) ==
        Approx(0.25).margin(0.01));
  CHECK(level(stripes, stripes) == Approx(0.5).margin(0.01));
}

TEST_CASE("a far mask keeps its coverage, though its mean is under the cutoff") {
  GltfWriter gltf;
  write_image(gltf.folder / "bars.png", white_bars());
  const auto file = gltf.write(GltfWriter::showing(gltf.square() + R"(, "material": 0)") + R"(,
      "materials": [{"alphaMode": "MASK", "pbrMetallicRoughness": {"metallicFactor": 0, "baseColorTexture": {"index": 0}}}],
      "textures": [{"source": 0}], "images": [{"uri": "bars.png"}])");
  CHECK(level_of(small_view_of(filled(R"({"type": "mesh", "filename": $})", file))) ==
        Approx(0.25).margin(0.015));
}

TEST_CASE("a box that ends where its cells do is not outlined in the next cells' colour") {
  const std::string keys = GENERATE(R"("dimensions": 3, "scale": 1)", R"("scale": 2)");
  Shot shot{.objects = made_of(filled(R"({"type": "checker", "even": 1, "odd": 0, $})", keys),
                               R"("box", "min": [-1, -1, -1], "max": [1, 1, 1])"),
            .camera = R"("position": [4, 3, 5], "look_at": [0, 0, 0])",
            .ambient = "1",
            .width = 64,
            .spp = 256};
  const Image truth = shot.picture();
  shot.spp = 4;
  shot.filter = true;
  const Image filtered = shot.picture();
  CHECK(pixels_off(
            filtered,
            [&](int x, int y) { return rgb(truth, x, y).x == 0 ? grey(0) : rgb(filtered, x, y); },
            0.03) <= 1);  // a sample may find a sliver that all 256 missed
}

TEST_CASE("the normal of a magnified height map has no steps") {
  const TempFolder folder;
  Image heights(8, 8, Depth::real, Encoding::linear);
  fill_pixels(heights, [](int x, int y) {
    return Rgba{
        0,
        static_cast<float>(std::sin(x * std::numbers::pi / 4) * std::cos(y * std::numbers::pi / 4)),
        0, 1};
  });
  write_image(folder / "heights.pfm", heights);
  const Image normals =
      Shot{
          .objects = made_of(
              filled(
                  R"({"type": "lambertian", "bump": {"type": "image", "filename": $}, "bump_height": 0.1})",
                  folder / "heights.pfm"),
              wall_at(0)),
          .camera = looking({0, 0, 5}, {0, 0, 0}, 1),
          .width = 256,
          .filter = GENERATE(false, true)}
          .aov(Aov::normal);
  CHECK(pixels_off(
            normals, [&](int x, int y) { return rgb(normals, std::min(x + 1, 255), y); }, 0.02) ==
        0);
  CHECK(pixels_off(normals, {0, 0, 1}, 0.2) > 10'000);
}

}  // namespace
}  // namespace veneer::test
