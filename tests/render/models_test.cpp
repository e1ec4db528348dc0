#include <cstring>
#include <map>

#include "image/image_file.hpp"
#include "support/catch.hpp"
#include "support/data.hpp"
#include "support/folders.hpp"
#include "support/gltf.hpp"
#include "support/pictures.hpp"
#include "support/shots.hpp"

namespace veneer::test {
namespace {

std::string model(const std::filesystem::path& file) {
  return filled(R"({"type": "mesh", "filename": $})", file);
}

/// The channels that are at least half as strong as the strongest, such as "rg" for yellow.
std::string hue(const Vec3d& color) {
  const auto letter = [&](double channel, const char* name) {
    return std::string(channel > largest(color) / 2 ? name : "");
  };
  return letter(color.x, "r") + letter(color.y, "g") + letter(color.z, "b");
}

/// A unit square that shows "four.png", as a glTF file with a buffer beside it.
std::filesystem::path write_gltf_square(const TempFolder& folder, bool double_sided) {
  const std::array<float, 20> vertices{0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0, 0, 1, 1, 1, 0, 0, 1, 0};
  std::string bytes(sizeof vertices, '\0');
  std::memcpy(bytes.data(), vertices.data(), bytes.size());
  folder.write("square.bin", bytes);
  return folder.write("square.gltf", filled(R"({"asset": {"version": "2.0"},
      "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
      "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "TEXCOORD_0": 1}, "mode": 5,
                                  "material": 0}]}],
      "materials": [{"doubleSided": $, "pbrMetallicRoughness":
                     {"baseColorTexture": {"index": 0}, "metallicFactor": 0}}],
      "textures": [{"source": 0}], "images": [{"uri": "four.png"}],
      "accessors": [{"bufferView": 0, "componentType": 5126, "count": 4, "type": "VEC3"},
        {"bufferView": 0, "byteOffset": 48, "componentType": 5126, "count": 4, "type": "VEC2"}],
      "bufferViews": [{"buffer": 0, "byteLength": 80}],
      "buffers": [{"uri": "square.bin", "byteLength": 80}]})",
                                            double_sided));
}

/// A glTF square from −1 to 1 with no tangents, whose material may name `picture` as texture 0.
/// `uvs` are for its bottom left, bottom right, top left and top right corners.
std::string mapped_square(GltfWriter& gltf, const Image& picture, std::initializer_list<float> uvs,
                          const std::string& material, const std::string& sampler = {}) {
  write_image(gltf.folder / "picture.png", picture);
  const int positions = gltf.values<float>(3, {-1, -1, 0, 1, -1, 0, -1, 1, 0, 1, 1, 0});
  const int normals = gltf.values<float>(3, {0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1});
  const std::string primitive = filled(
      R"("mode": 5, "material": 0, "attributes": {"POSITION": $, "NORMAL": $, "TEXCOORD_0": $})",
      positions, normals, gltf.values<float>(2, uvs));
  return model(gltf.write(filled(R"($, "materials": [{$}], "samplers": [{$}],
      "textures": [{"source": 0, "sampler": 0}], "images": [{"uri": "picture.png"}])",
                                 GltfWriter::showing(primitive), material, sampler)));
}

const Image four_colors = picture_of(2, {0xff0000ff, 0xff00ff00, 0xffff0000, 0xff808080});

}  // namespace

TEST_CASE("one textured square renders the same as OBJ, PLY and glTF") {
  const TempFolder folder;
  write_image(folder / "four.png", four_colors);
  folder.write("square.mtl", "newmtl a\nKd 1 1 1\nmap_Kd four.png\n");
  const auto obj = folder.write("square.obj",
                                "mtllib square.mtl\nusemtl a\nv 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n"
                                "vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n");
  const auto ply = folder.write(
      "square.ply",
      "ply\nformat ascii 1.0\ncomment TextureFile four.png\nelement vertex 4\nproperty float x\n"
      "property float y\nproperty float z\nproperty float s\nproperty float t\nelement face 1\n"
      "property list uchar int vertex_indices\nend_header\n"
      "0 0 0 0 0\n1 0 0 1 0\n1 1 0 1 1\n0 1 0 0 1\n4 0 1 2 3\n");
  for (const auto& file : {obj, ply, write_gltf_square(folder, false)}) {
    CAPTURE(file.extension());
    const Shot shot{.objects = model(file),
                    .camera = looking({0.5, 0.5, 5}, {0.5, 0.5, 0}, 1),
                    .ambient = "1",
                    .width = 2};
    CHECK(largest_difference(shot.picture({}), four_colors) == 0);
  }
}

TEST_CASE("the back of a one-sided face stops neither sight nor light") {
  const TempFolder folder;
  write_image(folder / "four.png", four_colors);
  const auto [double_sided, side, open] =
      GENERATE(table<bool, double, double>({{false, -1, 1}, {false, 1, 0}, {true, -1, 0}}));
  Shot shot{.objects = model(write_gltf_square(folder, double_sided)),
            .lights = filled(R"({"type": "directional", "direction": [0, 0, $]})", -side),
            .camera = looking({0.4, 0.4, side}, {0.4, 0.4, 0})};
  CHECK(rgb(shot.aov(Aov::id)).x == 1 - open);
  shot.objects += filled(
      R"(, {"type": "plane", "point": [0, 0, $], "normal": [0, 0, 1], "material": 1})", -side);
  shot.camera = looking({0.4, 0.4, -side / 2}, {0.4, 0.4, -side});
  CHECK(gap(shot.color(), grey(open)) < 1e-6);
}

TEST_CASE("both sides of a one-sided face stop an environment's light, however it is sampled") {
  const TempFolder folder;
  write_image(folder / "four.png", four_colors);
  const double side = GENERATE(-1, 1);
  const std::string render =
      GENERATE("", R"("integrator": "path", "max_depth": 0, "strategy": "light")",
               R"("integrator": "path", "max_depth": 0, "strategy": "bsdf")");
  const Shot shot{
      .objects =
          model(write_gltf_square(folder, false)) +
          filled(R"(, {"type": "plane", "point": [0, 0, $], "normal": [0, 0, 1], "material": 1})",
                 0.01 * side),
      .lights = R"({"type": "environment"})",
      .camera = looking({0.4, 0.4, 0.005 * side}, {0.4, 0.4, side}),
      .spp = 256,
      .render = render};
  CHECK(shot.color().x < 0.01);
}

TEST_CASE("a glTF picture repeats, clamps or mirrors each way, as its sampler says") {
  // Which of two texels shows at each half unit from −1 to 2.
  const std::map<int, std::array<int, 6>> texels{{10497, {0, 1, 0, 1, 0, 1}},   // REPEAT
                                                 {33071, {0, 0, 0, 1, 1, 1}},   // CLAMP_TO_EDGE
                                                 {33648, {1, 0, 0, 1, 1, 0}}};  // MIRRORED_REPEAT
  const int across = GENERATE(10497, 33071, 33648);
  const int down = GENERATE(10497, 33071, 33648);
  CAPTURE(across, down);
  std::vector<std::uint32_t> expected;
  for (const int y : texels.at(down)) {
    for (const int x : texels.at(across)) expected.push_back(four_colors.words()[2 * y + x]);
  }
  GltfWriter gltf;
  const Shot shot{
      .objects = mapped_square(
          gltf, four_colors, {-1, 2, 2, 2, -1, -1, 2, -1},
          R"("pbrMetallicRoughness": {"baseColorTexture": {"index": 0}, "metallicFactor": 0})",
          filled(R"("wrapS": $, "wrapT": $)", across, down)),
      .camera = looking({0, 0, 5}, {0, 0, 0}, 2),
      .ambient = "1",
      .width = 6};
  CHECK(largest_difference(shot.picture({}), picture_of(6, expected)) == 0);
}

TEST_CASE("a glTF normal map without tangents leans with its picture, turned or mirrored") {
  const double angle = radians(GENERATE(0.0, 30.0, 90.0, 180.0, 250.0));
  const double side = GENERATE(1, -1);
  CAPTURE(angle, side);
  // The picture's right and top, on the square. In glTF, v grows downwards.
  const Vec3d right = Vec3d{std::cos(angle), std::sin(angle), 0} * side;
  const Vec3d up{-std::sin(angle), std::cos(angle), 0};
  const auto u = [&](double x, double y) { return static_cast<float>(dot(right, Vec3d{x, y, 0})); };
  const auto v = [&](double x, double y) { return static_cast<float>(-dot(up, Vec3d{x, y, 0})); };
  GltfWriter gltf;
  const Shot shot{.objects = mapped_square(gltf, picture_of(1, {0xffff99cc}),  // (0.6, 0.2, 1)
                                           {u(-1, -1), v(-1, -1), u(1, -1), v(1, -1), u(-1, 1),
                                            v(-1, 1), u(1, 1), v(1, 1)},
                                           R"("normalTexture": {"index": 0})")};
  CHECK(gap(rgb(shot.aov(Aov::normal)), normalize(right * 0.6 + up * 0.2 + Vec3d{0, 0, 1})) < 1e-4);
}

TEST_CASE("each face of an OBJ model is lit in the colour of its own material") {
  const TempFolder folder;
  folder.write("walls.mtl",
               "newmtl left\nKd 0.5 0 0\nillum 1\nnewmtl right\nKd 0 0.25 0\nillum 1\n"
               "newmtl back\nKd 0.75 0.75 0.75\nillum 1\n");
  const auto file =
      folder.write("walls.obj",
                   "mtllib walls.mtl\n"
                   "v -1 -1 1\nv -1 -1 -1\nv -1 1 -1\nv -1 1 1\ng a\nusemtl left\nf -4 -3 -2 -1\n"
                   "v -1 -1 -1\nv 1 -1 -1\nv 1 1 -1\nv -1 1 -1\ng b\nusemtl back\nf -4 -3 -2 -1\n"
                   "v 1 -1 -1\nv 1 -1 1\nv 1 1 1\nv 1 1 -1\ng c\nusemtl right\nf -4 -3 -2 -1\n");
  // The light falls squarely on the wall.
  const auto seen_at = [&](const Vec3d& point) {
    return Shot{.objects = model(file),
                .lights = R"({"type": "point", "position": [0, 0, 0]})",
                .camera = looking({0, 0, 3}, point)}
        .color();
  };
  CHECK(gap(seen_at({-1, 0, 0}), {0.5, 0, 0}) < 1e-4);
  CHECK(gap(seen_at({1, 0, 0}), {0, 0.25, 0}) < 1e-4);
  CHECK(gap(seen_at({0, 0, -1}), grey(0.75)) < 1e-4);
}

TEST_CASE("Khronos's texture coordinate test has its colours in the right corners") {
  const auto file = shared_data("gltf/TextureCoordinateTest/glTF/TextureCoordinateTest.gltf",
                                "agreement with Khronos on which way up a texture lies");
  if (!file) return;
  const Image picture = Shot{.objects = model(*file),
                             .camera = looking({0, 0, -5}, {0, 0, 0}, 2),
                             .ambient = "1",
                             .width = 2}
                            .picture();
  CHECK(hue(rgb(picture, 0, 0)) == "rg");
  CHECK(hue(rgb(picture, 1, 0)) == "r");
  CHECK(hue(rgb(picture, 0, 1)) == "b");
  CHECK(hue(rgb(picture, 1, 1)) == "g");
}

TEST_CASE("Khronos's texture settings test shows no red mark") {
  const std::string form =
      GENERATE("glTF/TextureSettingsTest.gltf", "glTF-Embedded/TextureSettingsTest.gltf",
               "glTF-Binary/TextureSettingsTest.glb");
  const auto file = shared_data("gltf/TextureSettingsTest/" + form,
                                "agreement with Khronos on wraps and one-sided faces");
  if (!file) return;
  const Image picture =
      Shot{.objects = model(*file), .camera = "", .ambient = "1", .width = 200}.picture();
  const auto count = [&](const char* wanted) {
    int found = 0;
    for (int i = 0; i < 200 * 200; ++i) {
      found += hue(rgb(picture, i % 200, i / 200)) == wanted ? 1 : 0;
    }
    return found;
  };
  CHECK(count("r") == 0);
  CHECK(count("g") > 200);
}

TEST_CASE("Khronos's normal maps match the real domes beside them, however they are turned") {
  const auto file = shared_data("gltf/NormalTangentTest/glTF/NormalTangentTest.gltf",
                                "agreement with Khronos on normal maps without tangents");
  if (!file) return;
  // Pixels are 0.04 apart. Each dome has its flat twin 0.32 to its right.
  const Image normals =
      Shot{.objects = model(*file), .camera = looking({0, 0, 5}, {0, 0, 0}, 2.04), .width = 51}.aov(
          Aov::normal);
  for (int dome = 0; dome < 15; ++dome) {
    const int x = 2 + dome % 3 * 20;
    const int y = 4 + dome / 3 * 10;
    CAPTURE(x, y, rgb(normals, x, y), rgb(normals, x + 8, y));
    CHECK(std::min(rgb(normals, x, y).x, rgb(normals, x, y).y) > 0.3);
    CHECK(gap(rgb(normals, x, y), rgb(normals, x + 8, y)) < 0.1);
  }
}

TEST_CASE("the Cornell box has a red wall, a green one and a white one") {
  const auto file =
      shared_data("meshes/cornell/CornellBox-Mirror.obj", "the colours of a published OBJ model");
  if (!file) return;
  const auto seen_at = [&](const Vec3d& point) {
    return Shot{.objects = model(*file),
                .lights = R"({"type": "point", "position": [0, 1.5, 0.2]})",
                .camera = looking({0, 1, 3}, point)}
        .color();
  };
  CHECK(hue(seen_at({-1, 1.5, 0.5})) == "r");
  CHECK(hue(seen_at({1, 1.5, 0.5})) == "g");
  CHECK(hue(seen_at({0.5, 1.5, -1})) == "rgb");
}

TEST_CASE("the Earth has the Sahara, the Atlantic and Antarctica where an atlas does") {
  const auto file = packaged_data({.package = "xplanet-images",
                                   .path = "/usr/share/xplanet/images/earth.jpg",
                                   .copy = "earth/earth.jpg"},
                                  "where a map of the Earth lies on a sphere");
  if (!file) return;
  const auto seen_at = [&](double north, double east) {
    const Vec3d place =
        Vec3d{std::sin(radians(east)), std::tan(radians(north)), std::cos(radians(east))};
    return Shot{.objects = filled(R"({"type": "sphere", "material": {"type": "image",
                                      "filename": $, "wrap": ["repeat", "clamp"]}})",
                                  *file),
                .camera = looking(place * 3.0, {0, 0, 0}),
                .ambient = "1"}
        .color();
  };
  const Vec3d sahara = seen_at(21, 28);
  CHECK(sahara.x > 1.3 * sahara.z);
  CHECK(hue(seen_at(21, -28)) == "b");
  CHECK(gap(seen_at(-85, 40), grey(1)) < 0.3);
}

}  // namespace veneer::test
