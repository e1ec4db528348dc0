#include <cmath>
#include <set>

#include "image/png.hpp"
#include "mesh/meshes.hpp"
#include "support/data.hpp"
#include "support/pictures.hpp"

namespace veneer::test {
namespace {

const std::string quad_gltf = R"({"asset": {"version": "2.0"},
"extensionsUsed": ["KHR_texture_transform", "KHR_materials_unlit", "KHR_materials_transmission",
                   "KHR_materials_volume", "KHR_materials_ior"],
"scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
"meshes": [{"primitives": [{"attributes": {"POSITION": 0, "NORMAL": 1, "TEXCOORD_0": 2},
                            "indices": 3, "material": 0}]}],
"materials": [{"name": "m"}],
"textures": [{"source": 0, "sampler": 0}], "images": [{"uri": "My%20Leaf.png"}],
"samplers": [{"wrapS": 33071, "wrapT": 33648, "magFilter": 9728}],
"accessors": [{"bufferView": 0, "componentType": 5126, "count": 4, "type": "VEC3"},
  {"bufferView": 0, "byteOffset": 48, "componentType": 5126, "count": 4, "type": "VEC3"},
  {"bufferView": 0, "byteOffset": 96, "componentType": 5126, "count": 4, "type": "VEC2"},
  {"bufferView": 0, "byteOffset": 128, "componentType": 5123, "count": 6, "type": "SCALAR"}],
"bufferViews": [{"buffer": 0, "byteLength": 140}],
"buffers": [{"uri": "quad%20data.bin", "byteLength": 140}]})";

const std::string quad_buffer = packed<float>({0, 0, 0, 2, 0, 0, 2, 1, 0, 0, 1, 0}) +
                                packed<float>({0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1}) +
                                packed<float>({0, 1, 1, 1, 1, 0, 0, 0}) +
                                packed<std::uint16_t>({0, 1, 2, 0, 2, 3});

std::string quad_glb() {
  std::string json = replaced(quad_gltf, R"("uri": "quad%20data.bin",)", "");
  json.resize((json.size() + 3) / 4 * 4, ' ');
  const auto size = static_cast<std::uint32_t>(json.size());
  return "glTF" + packed({2U, size + 168, size}) + "JSON" + json + packed({140U, 0x4E4942U}) +
         quad_buffer;
}

MeshData gltf_from(const std::string& json, const std::string& buffer = quad_buffer) {
  const TempFolder folder;
  folder.write("quad data.bin", buffer);
  write_one_pixel(folder / "my leaf.png", {0, 1, 0, 0.5});
  return read_mesh(folder.write("a.gltf", json), {});
}

MeshData with_nodes(const std::string& nodes) {
  return gltf_from(replaced(quad_gltf, R"({"mesh": 0})", nodes));
}

MeshMaterial gltf_material(const std::string& keys) {
  return gltf_from(replaced(quad_gltf, R"("name": "m")", keys)).materials.at(0);
}

}  // namespace

TEST_CASE("the quad reads the same as glTF and GLB") {
  check_is_the_quad(gltf_from(quad_gltf));
  check_is_the_quad(gltf_from("\xEF\xBB\xBF" + quad_gltf));
  check_is_the_quad(mesh_from("a.glb", quad_glb()));
}

TEST_CASE("each kind of thing that is not drawn gets one warning") {
  std::string json =
      replaced(quad_gltf, R"({"mesh": 0}])", R"({"mesh": 0}], "animations": [{}, {}])");
  json = replaced(
      json, R"("primitives": [)",
      R"("primitives": [{"mode": 1, "attributes": {"POSITION": 0}}, {"mode": 0, "attributes": {"POSITION": 0}}, )");
  MeshData mesh = gltf_from(replaced(json, "KHR_materials_unlit", "KHR_materials_sheen"));
  REQUIRE(mesh.warnings.size() == 3);
  CHECK_THAT(mesh.warnings[0], has_text("KHR_materials_sheen adds is not drawn"));
  CHECK_THAT(mesh.warnings[1], has_text("animations are not played"));
  CHECK_THAT(mesh.warnings[2], has_text("points and lines are not drawn"));
  mesh.warnings.clear();
  check_is_the_quad(mesh);
}

TEST_CASE("node transforms apply from child to parent") {
  const MeshData mesh =
      with_nodes(R"({"translation": [0, 0, 5], "scale": [1, 1, 3], "children": [1, 2]},
      {"mesh": 0, "rotation": [0, 0.38268343, 0, 0.92387953]}, {"mesh": 0})");
  REQUIRE(mesh.parts.size() == 2);
  // 45° about y takes x to (1, 0, −1)/√2, and the stretch takes that to (1, 0, −3)/√2.
  const float root2 = std::sqrt(2.f);
  CHECK(near(at_corners(mesh.parts[0], &MeshPart::positions)[1], {root2, 0, 5 - 3 * root2}));
  CHECK(near(mesh.parts[0].normals.values.at(0), to_triple(normalize(Vec3d{3, 0, 1}))));
  CHECK(mesh.materials.size() == 1);
}

TEST_CASE("a mirrored node keeps its front") {
  const auto [scale, front] =
      GENERATE(table<std::string, float>({{"-1, 1, 1", 1}, {"1, 1, -1", -1}}));
  const MeshPart part = with_nodes(R"({"mesh": 0, "scale": [)" + scale + "]}").parts.at(0);
  CHECK(area_vector(part.positions.values, part.positions.corners[0]).z == 2 * front);
  CHECK(near(part.normals.values.at(0), {0, 0, front}));
}

TEST_CASE("glTF vertex colours are linear") {
  const MeshData mesh = gltf_from(replaced(quad_gltf, R"("NORMAL")", R"("COLOR_0")"),
                                  std::string(quad_buffer).replace(48, 4, packed({0.5f})));
  CHECK(mesh.parts.at(0).colors.values.at(0) == Triple{0.5, 0, 1});
}

TEST_CASE("glTF samplers and texture transforms") {
  const MeshPicture map = gltf_material(R"("pbrMetallicRoughness": {"baseColorTexture": {"index": 0,
      "extensions": {"KHR_texture_transform": {"offset": [0.1, 0.2], "rotation": 0.92729522, "scale": [2, 3]}}}})")
                              .color_map.value();
  CHECK(map.wrap == std::array{Wrap::clamp, Wrap::mirror});
  CHECK(map.nearest == Nearest::when_magnified);
  // With v down, cos 0.6 and sin 0.8: u' = 1.2 u + 2.4 v + 0.1 and v' = −1.6 u + 1.8 v + 0.2.
  const std::array expected{1.2, -2.4, 2.5, 1.6, 1.8, -1.0};
  for (std::size_t i = 0; i < expected.size(); ++i) {
    CHECK(map.uv_transform[i] == Approx(expected[i]).margin(1e-5));
  }
}

TEST_CASE("glTF alpha modes and sides") {
  const std::string leaf =
      R"("pbrMetallicRoughness": {"baseColorFactor": [1, 1, 1, 0.75], "baseColorTexture": {"index": 0}})";
  const MeshMaterial opaque = gltf_material(leaf);
  CHECK((opaque.opacity == 1 && !opaque.opacity_map && opaque.one_sided));
  CHECK(opaque.color_map.value().uv_transform == MeshPicture().uv_transform);
  const MeshMaterial blend = gltf_material(leaf + R"(, "alphaMode": "BLEND", "doubleSided": true)");
  CHECK((blend.opacity == 0.75 && blend.opacity_map.value().channel == Channel::alpha &&
         !blend.opacity_cutoff && !blend.one_sided));
  CHECK(blend.opacity_map.value().image == blend.color_map.value().image);
  CHECK(gltf_material(leaf + R"(, "alphaMode": "MASK", "alphaCutoff": 0.25)").opacity_cutoff ==
        0.25f);
}

TEST_CASE("a picture that glTF names and lacks is a warning") {
  const MeshData mesh = gltf_from(replaced(replaced(quad_gltf, "My%20Leaf", "lost"),
                                           R"("name": "m")", R"("normalTexture": {"index": 0})"));
  CHECK_THAT(mesh.warnings.at(0), has_text("/lost.png"));
}

TEST_CASE("a faulty glTF file is refused with the cause") {
  std::string chain;
  for (int i = 1; i < 300; ++i) chain += fmt::format(R"({{"children": [{}]}}, )", i);
  const auto [from, to, message] = GENERATE_COPY(table<std::string, std::string, std::string>({
      {R"("materials":)", "materials:", "a.gltf:7: its JSON is malformed"},
      {"quad%20data", "lost", R"(/lost.bin")"},
      {"2.0", "1.0", "only glTF 2"},
      {R"("count": 4)", R"("count": 4000000000)", "over the limit of 90000000 vertices"},
      {R"("count": 6)", R"("count": 9)", "runs past the end of its buffer view"},
      {R"("count": 6)", R"("count": 1)", "fewer than 3 corners"},
      {R"("count": 4)", R"("count": 3)", "use vertices that do not exist"},
      {"140", "4000000000", "it has 140 of 4000000000 bytes"},
      {R"("indices": 3)", R"("indices": 4)", "meshes[0].primitives[0].indices"},
      {R"("extensionsUsed": [)",
       R"("extensionsRequired": ["KHR_texture_basisu"], "extensionsUsed": [)",
       "it needs the extension KHR_texture_basisu"},
      {R"({"mesh": 0})", R"({"children": [0]})", "inside itself"},
      {R"({"mesh": 0})", chain + "{}", "nested over the limit of 256"},
      {R"("m")", std::string(100'000, '[') + std::string(100'000, ']'),
       "nested over the limit of 64"},
      {R"("mesh": 0)", R"("mesh": 0, "scale": [1, "2", 3])", "nodes[0].scale"},
      {R"("name": "m")", R"("emissiveFactor": [1, null, 0])", "materials[0].emissiveFactor"},
      {R"("name": "m")",
       R"("normalTexture": {"index": 0, "extensions": {"KHR_texture_transform": {"offset": []}}})",
       "offset is not a list of 2 numbers"},
      {R"({"mesh": 0})", "{}", "it holds no faces"},
  }));
  CHECK_THROWS_WITH(gltf_from(replaced(quad_gltf, from, to)), has_text(message));
}

TEST_CASE("faulty glTF data is refused") {
  CHECK_THROWS_WITH(gltf_from(quad_gltf, packed({NAN}) + quad_buffer.substr(4)),
                    has_text("a vertex is not finite"));
  const std::string strip = replaced(quad_gltf, R"("indices": 3)", R"("indices": 3, "mode": 5)");
  CHECK_THROWS_WITH(
      gltf_from(replaced(strip,
                         R"("bufferView": 0, "byteOffset": 128, "componentType": 5123, "count": 6)",
                         R"("componentType": 5123, "count": 30000003)")),
      has_text("over the limit of 30000000 triangles"));
  const std::string whole = quad_glb();
  for (std::size_t size = 0; size < whole.size(); size += 3) {
    CHECK_THROWS_WITH(mesh_from("cut.glb", whole.substr(0, size)), has_text("cut.glb:"));
  }
}

TEST_CASE("a picture inside a glTF file is decoded once, however many textures show it") {
  GltfWriter gltf;
  const std::string square = gltf.square();
  const std::vector<std::uint32_t> colors{0xff0000ff, 0xff00ff00};
  const int view = gltf.view(encode_png(picture_of(2, colors)));
  const std::string keys = R"("nodes": [{"mesh": 0}],
      "meshes": [{"primitives": [{SQUARE, "material": 0}, {SQUARE, "material": 1}]}],
      "materials": [{"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}},
                    {"pbrMetallicRoughness": {"baseColorTexture": {"index": 1}}}],
      "textures": [{"source": 0}, {"source": 0, "sampler": 0}], "samplers": [{"wrapS": 33071}],
      "images": [{"bufferView": VIEW, "mimeType": "image/png"}])";
  const MeshData mesh = read_mesh(
      gltf.write(replaced(replaced(keys, "SQUARE", square), "VIEW", std::to_string(view))), {});
  REQUIRE(mesh.parts.size() == 2);
  const MeshPicture& first = mesh.materials.at(mesh.parts[0].material).color_map.value();
  const MeshPicture& second = mesh.materials.at(mesh.parts[1].material).color_map.value();
  CHECK(words_of(*first.image) == colors);
  CHECK(first.image == second.image);
  CHECK(first.wrap != second.wrap);
}

TEST_CASE("Khronos's settings test reads alike in its three forms, with each picture once") {
  const auto folder =
      shared_data("gltf/TextureSettingsTest", "reading Khronos's settings test in its three forms");
  if (!folder) return;
  const MeshData first = read_mesh(*folder / "glTF/TextureSettingsTest.gltf", {});
  const MeshData other = read_mesh(*folder / GENERATE("glTF-Embedded/TextureSettingsTest.gltf",
                                                      "glTF-Binary/TextureSettingsTest.glb"),
                                   {});
  REQUIRE(first.parts.size() == 10);
  REQUIRE(other.parts.size() == 10);
  std::set<const Image*> images;
  for (std::size_t i = 0; i < first.parts.size(); ++i) {
    CHECK(first.parts[i].uvws.values == other.parts[i].uvws.values);
    const auto& map = other.materials[other.parts[i].material].color_map;
    if (!map) continue;
    images.insert(map->image.get());
    CHECK(std::ranges::equal(
        map->image->words(),
        first.materials[first.parts[i].material].color_map.value().image->words()));
  }
  CHECK(images.size() == 3);
}

}  // namespace veneer::test
