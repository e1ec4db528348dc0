// What glTF's materials look like.

#include "support/gltf.hpp"
#include "image/image_file.hpp"
#include "material/stage.hpp"
#include "support/pictures.hpp"

namespace veneer::test {
namespace {

/// A square whose material can name the pictures given to `add_picture`, in order from 0.
class GltfSquare : public GltfWriter {
 public:
  void add_picture(const Image& picture) {
    const std::size_t number = std::ranges::count(images_, '{');
    write_image(folder / fmt::format("{}.png", number), picture);
    images_ += filled(R"(${"uri": "$.png"})", number > 0 ? "," : "", number);
    textures_ += filled(R"(${"source": $, "sampler": 0})", number > 0 ? "," : "", number);
  }

  void add_texel(const Rgba& stored) {
    Image picture(1, 1, Depth::byte, Encoding::srgb, true);
    picture.set_pixel(0, 0, stored);
    add_picture(picture);
  }

  /// Seen head-on, filling the picture.
  Shot shot(const std::string& material, const std::string& attributes = {}) {
    const auto file = write(filled(
        R"($, "materials": [{$}], "images": [$], "textures": [$], "samplers": [{$}])",
        showing(square(attributes) + R"(, "material": 0)"), material, images_, textures_, sampler));
    return {.objects = filled(R"({"type": "mesh", "filename": $},)", file),
            .camera = looking({0, 0, 5}, {0, 0, 0}, 2)};
  }

  std::string sampler;

 private:
  std::string images_, textures_;
};

Vec3d in_white_room(Shot shot) {
  shot.background = "1";
  return shot.color();
}

Vec3d in_ambient_light(Shot shot) {
  shot.ambient = "1";
  return shot.color();
}

Vec3d lit_head_on(Shot shot) {
  shot.lights = light_along_view;
  return shot.color();
}

std::string extension(const std::string& name, const std::string& keys) {
  return filled(R"("extensions": {"KHR_materials_$": {$}})", name, keys);
}

const std::string matte_white = R"("pbrMetallicRoughness": {"metallicFactor": 0}, )";
const std::string polished_black =
    R"("pbrMetallicRoughness": {"metallicFactor": 0, "roughnessFactor": 0, "baseColorFactor": [0, 0, 0, 1]}, )";

TEST_CASE("glTF's maps of metal and roughness count texel by texel") {
  GltfSquare square;
  square.add_picture(picture_of(2, {0xffff3300, 0xff003300, 0xffff4400, 0xff004400}));
  square.sampler = R"("magFilter": 9728)";
  Shot shot = square.shot(
      R"("pbrMetallicRoughness": {"baseColorFactor": [1, 0, 0, 1], "metallicRoughnessTexture": {"index": 0}})");
  shot.width = shot.height = 2;
  shot.lights = light_along_view;
  const Image picture = shot.picture();
  const auto peak = [](double roughness) { return 1 / (4 * std::pow(roughness, 4)); };
  CHECK(rgb(picture, 0, 0).x == Approx(peak(0x33 / 255.0)).epsilon(0.01));
  CHECK(rgb(picture, 0, 1).x == Approx(peak(0x44 / 255.0)).epsilon(0.01));
  CHECK(rgb(picture, 1, 0).y == Approx(0.04 * peak(0x33 / 255.0)).epsilon(0.01));
}

TEST_CASE("glTF's index, specular and clearcoat set what a black surface reflects") {
  const auto reflected = [](const std::string& keys) {
    return in_white_room(GltfSquare().shot(polished_black + keys));
  };
  CHECK(gap(reflected(extension("ior", R"("ior": 3)")), grey(0.25)) < 1e-4);
  CHECK(gap(reflected(extension("specular",
                                R"("specularFactor": 0.5, "specularColorFactor": [1, 10, 100])")),
            {0.02, 0.2, 0.5}) < 1e-4);
  CHECK(gap(reflected(extension("clearcoat", R"("clearcoatFactor": 1)")),
            grey(0.04 + 0.96 * 0.04)) < 1e-4);
}

TEST_CASE("specular-glossiness can be a metal") {
  GltfSquare square;
  square.add_texel({1, 1, 1, 0.8f});
  const std::string gold = R"("diffuseFactor": [0, 0, 0, 1], "specularFactor": [1, 0.8, 0.3])";
  CHECK(gap(in_white_room(square.shot(extension("pbrSpecularGlossiness", gold))), {1, 0.8, 0.3}) <
        1e-4);
  const Vec3d peak = lit_head_on(square.shot(
      extension("pbrSpecularGlossiness", gold + R"(, "specularGlossinessTexture": {"index": 0})")));
  CHECK(gap(peak * (4 * std::pow(0.2, 4)), {1, 0.8, 0.3}) < 0.01);
}

TEST_CASE("emissive strength multiplies emission, and an unlit material ignores the lights") {
  CHECK(gap(GltfSquare()
                .shot(R"("emissiveFactor": [0.1, 0.2, 0], )" +
                      extension("emissive_strength", R"("emissiveStrength": 5)"))
                .color(),
            {0.5, 1, 0}) < 1e-5);
  CHECK(gap(lit_head_on(GltfSquare().shot(
                R"("pbrMetallicRoughness": {"baseColorFactor": [0.2, 0.4, 0.6, 1]}, )" +
                extension("unlit", ""))),
            {0.2, 0.4, 0.6}) < 1e-5);
}

TEST_CASE("occlusion dims ambient light only, as far as its strength says") {
  GltfSquare square;
  square.add_texel({0.2f, 1, 1, 1});
  const Shot shot =
      square.shot(matte_white + R"("occlusionTexture": {"index": 0, "strength": 0.5})");
  CHECK(gap(in_ambient_light(shot), grey(0.6)) < 1e-5);
  CHECK(lit_head_on(shot).x > 0.95);
}

TEST_CASE("a picture is read at its own set of coordinates") {
  GltfSquare square;
  square.add_picture(picture_of(2, {0xff0000ff, 0xff00ff00}));
  const int second = square.values<float>(2, {0.75, 0, 0.75, 0, 0.75, 0, 0.75, 0});
  const auto seen = [&](int set) {
    return square
        .shot(
            filled(R"("emissiveFactor": [1, 1, 1], "emissiveTexture": {"index": 0, "texCoord": $})",
                   set),
            filled(R"(, "TEXCOORD_1": $)", second))
        .color();
  };
  CHECK(gap(seen(0), {0.5, 0.5, 0}) < 1e-5);
  CHECK(gap(seen(1), {0, 1, 0}) < 1e-5);
}

TEST_CASE("a nearest sampler shows squares when magnified, and their mean when small") {
  GltfSquare square;
  square.add_picture(picture_of(2, {0xffffffff, 0xff000000, 0xff000000, 0xffffffff}));
  square.sampler = R"("magFilter": 9728, "minFilter": 9987)";
  Shot shot = square.shot(R"("emissiveFactor": [1, 1, 1], "emissiveTexture": {"index": 0})");
  shot.filter = true;
  CHECK(shot.color().x == Approx(0.5).margin(0.05));
  shot.width = shot.height = 8;
  CHECK(pixels_off(
            shot.picture(), [](int x, int y) { return grey((x < 4) == (y < 4) ? 1 : 0); }, 1e-5) ==
        0);
}

TEST_CASE("a vertex's alpha counts unless the material is opaque") {
  GltfSquare square;
  const std::string colors =
      filled(R"(, "COLOR_0": $)",
             square.values<float>(4, {1, 0, 0, 0.25, 1, 0, 0, 0.25, 1, 0, 0, 0.25, 1, 0, 0, 0.25}));
  const auto over_blue = [&](const std::string& mode) {
    Shot shot = square.shot(filled(R"("alphaMode": "$", $)", mode, extension("unlit", "")), colors);
    shot.background = "[0, 0, 1]";
    return shot.color();
  };
  CHECK(gap(over_blue("BLEND"), {0.25, 0, 0.75}) < 1e-5);
  CHECK(gap(over_blue("MASK"), {0, 0, 1}) < 1e-5);
  CHECK(gap(over_blue("OPAQUE"), {1, 0, 0}) < 1e-5);
}

TEST_CASE("a normal map follows the file's tangents and scale") {
  GltfSquare square;
  square.add_texel({0.8f, 0.6f, 1, 1});  // (0.6, 0.2, 1)
  const auto normal = [&](double scale, const std::string& attributes) {
    return rgb(
        square.shot(filled(R"("normalTexture": {"index": 0, "scale": $})", scale), attributes)
            .aov(Aov::normal));
  };
  const auto along_y = [&](float w) {
    return filled(R"(, "TANGENT": $)",
                  square.values<float>(4, {0, 1, 0, w, 0, 1, 0, w, 0, 1, 0, w, 0, 1, 0, w}));
  };
  CHECK(gap(normal(1, ""), normalize(Vec3d{0.6, 0.2, 1})) < 1e-4);
  CHECK(gap(normal(0.5, ""), normalize(Vec3d{0.3, 0.1, 1})) < 1e-4);
  CHECK(gap(normal(1, along_y(1)), normalize(Vec3d{-0.2, 0.6, 1})) < 1e-4);
  CHECK(gap(normal(1, along_y(-1)), normalize(Vec3d{0.2, 0.6, 1})) < 1e-4);
}

TEST_CASE("an anisotropy map turns the highlight as a rotation does") {
  GltfSquare square;
  square.add_texel({0, 1, 1, 1});  // 135°
  const auto highlight = [&](const std::string& keys) {
    Shot shot = square.shot(R"("pbrMetallicRoughness": {"roughnessFactor": 0.3}, )" +
                            extension("anisotropy", R"("anisotropyStrength": 0.8, )" + keys));
    shot.lights = R"({"type": "directional", "direction": [1, -1, -2]})";
    return shot.color().x;
  };
  const double along = highlight(filled(R"("anisotropyRotation": $)", radians(135)));
  CHECK(highlight(R"("anisotropyTexture": {"index": 0})") == Approx(along).epsilon(1e-3));
  CHECK(along > 20 * highlight(filled(R"("anisotropyRotation": $)", radians(45))));
}

std::string gltf_glass(const std::string& more_extensions = {}) {
  return filled(R"("pbrMetallicRoughness": {"metallicFactor": 0, "roughnessFactor": 0},
      "extensions": {"KHR_materials_transmission": {"transmissionFactor": 1}$})",
                more_extensions);
}

TEST_CASE("a thin wall of glTF's glass has one face, which the view and the light each cross") {
  GltfSquare square;
  Shot shot = square.shot(gltf_glass());
  shot.objects += made_of("1", wall_at(-1));
  CHECK(lit_head_on(shot).x == Approx(0.96 * 0.96).epsilon(0.002));
}

TEST_CASE("each node of a glTF file is a medium of its own, which absorbs") {
  GltfWriter gltf;
  const std::string cube = gltf.cube();
  const auto volume = [](const std::string& color) {
    return gltf_glass(filled(R"(, "KHR_materials_ior": {"ior": 1}, "KHR_materials_volume":
        {"thicknessFactor": 1, "attenuationDistance": 1, "attenuationColor": $})",
                             color));
  };
  const auto file =
      gltf.write(filled(R"("nodes": [{"mesh": 0, "scale": [0.5, 0.5, 0.5]}, {"mesh": 1}],
      "meshes": [{"primitives": [{$, "material": 0}]}, {"primitives": [{$, "material": 1}]}], "materials": [{$}, {$}])",
                        cube, cube, volume("[1, 1, 0.25]"), volume("[0.5, 1, 1]")));
  CHECK(gap(in_white_room({.objects = filled(R"({"type": "mesh", "filename": $})", file)}),
            {0.5, 1, 0.25}) < 1e-3);
}

TEST_CASE("closed glass from Blender refracts, though it has no volume") {
  GltfWriter gltf;
  const std::string keys = GltfWriter::showing(gltf.cube() + R"(, "material": 0)") +
                           filled(R"(, "materials": [{$}])", gltf_glass());
  const auto pixels_unlike = [&](const std::string& generator) {
    Shot shot{.objects = made_of(clear_glass, R"("box", "min": [-1, -1, -1], "max": [1, 1, 1])"),
              .camera = R"("position": [2, 3, 4])",
              .background = R"({"type": "checker", "scale": [24, 12]})",
              .width = 32};
    const Image solid = shot.picture();
    shot.objects = filled(R"({"type": "mesh", "filename": $})", gltf.write(keys, generator));
    return pixels_off(shot.picture(), solid, 0.02);
  };
  CHECK(pixels_unlike(by_blender) <= 2);
  CHECK(pixels_unlike("another") > 100);
}

}  // namespace
}  // namespace veneer::test
