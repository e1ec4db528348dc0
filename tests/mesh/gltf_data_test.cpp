// The forms in which glTF stores and moves vertices.

#include <draco/compression/encode.h>
#include <draco/mesh/triangle_soup_mesh_builder.h>
#include <meshoptimizer.h>

#include "mesh/meshes.hpp"

namespace veneer::test {
namespace {

const Triples unit_triangle{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}};

std::string with_positions(int accessor, const std::string& more_attributes = {}) {
  return fmt::format(R"("attributes": {{"POSITION": {}{}}})", accessor, more_attributes);
}

int add_unit_triangle(GltfWriter& gltf) {
  return gltf.values<float>(3, {0, 0, 0, 1, 0, 0, 0, 1, 0});
}

MeshPart part_of(const GltfWriter& gltf, const std::string& keys) {
  const MeshData mesh = read_mesh(gltf.write(keys), {});
  CHECK(mesh.warnings.empty());
  return mesh.parts.at(0);
}

Triples corners_of(const GltfWriter& gltf, const std::string& keys) {
  return at_corners(part_of(gltf, keys), &MeshPart::positions);
}

}  // namespace

TEST_CASE("whole numbers are read as they are, or as fractions if they are normalized") {
  GltfWriter gltf;
  const std::string normalized = R"(, "normalized": true)";
  const int positions = gltf.values<std::int16_t>(3, {0, 0, 0, 300, 0, 0, 0, 300, -7});
  const int normals = gltf.values<std::int8_t>(3, {0, 0, 127, -128, 0, 127, 0, 0, 127}, normalized);
  const int uvs = gltf.values<std::uint16_t>(2, {0, 0, 65535, 13107, 0, 0}, normalized);
  const int colors =
      gltf.values<std::uint8_t>(4, {255, 51, 0, 255, 0, 0, 0, 0, 0, 0, 0, 0}, normalized);
  const MeshPart part =
      part_of(gltf, GltfWriter::showing(with_positions(
                        positions, fmt::format(R"(, "NORMAL": {}, "TEXCOORD_0": {}, "COLOR_0": {})",
                                               normals, uvs, colors))));
  CHECK(part.positions.values.at(2) == Triple{0, 300, -7});
  CHECK(near(part.normals.values.at(1), {-std::sqrt(0.5f), 0, std::sqrt(0.5f)}));
  CHECK(near(part.uvws.values.at(1), {1, 0.8f, 0}));
  CHECK(near(part.colors.values.at(0), {1, 0.2f, 0}));
}

TEST_CASE("sparse values replace those of an interleaved view, or zeros") {
  GltfWriter gltf;
  const int base =
      gltf.view(packed<float>({0, 0, 0, 9, 5, 5, 5, 9, 5, 5, 5, 9}), R"(, "byteStride": 16)");
  const int places = gltf.view(packed<std::uint8_t>({1, 2}));
  const int changes = gltf.view(packed<float>({1, 0, 0, 0, 1, 0}));
  const int positions = gltf.accessor(fmt::format(
      R"({} "componentType": 5126, "count": 3, "type": "VEC3", "sparse": {{"count": 2,
      "indices": {{"bufferView": {}, "componentType": 5121}}, "values": {{"bufferView": {}}}}})",
      GENERATE(true, false) ? fmt::format(R"("bufferView": {},)", base) : "", places, changes));
  CHECK(corners_of(gltf, GltfWriter::showing(with_positions(positions))) == unit_triangle);
}

TEST_CASE("a primitive keeps only its own few of many shared vertices") {
  GltfWriter gltf;
  const int places = gltf.view(packed<std::uint32_t>({5, 700, 79'000'000}));
  const int changes = gltf.view(packed<float>({9, 9, 9, 1, 0, 0, 0, 1, 0}));
  const int positions = gltf.accessor(fmt::format(
      R"("componentType": 5126, "count": 80000000, "type": "VEC3", "sparse": {{"count": 3,
      "indices": {{"bufferView": {}, "componentType": 5125}}, "values": {{"bufferView": {}}}}})",
      places, changes));
  const int indices = gltf.values<std::uint32_t>(1, {3, 700, 79'000'000});
  CHECK(corners_of(gltf, GltfWriter::showing(with_positions(positions) +
                                             fmt::format(R"(, "indices": {})", indices))) ==
        unit_triangle);
}

TEST_CASE("colours in bytes are fractions, though the file does not say so") {
  GltfWriter gltf;
  const int positions = add_unit_triangle(gltf);
  const int colors = gltf.values<std::uint8_t>(4, {255, 51, 0, 255, 0, 0, 0, 0, 0, 0, 0, 0});
  CHECK(near(part_of(gltf, GltfWriter::showing(with_positions(
                               positions, fmt::format(R"(, "COLOR_0": {})", colors))))
                 .colors.values.at(0),
             {1, 0.2f, 0}));
}

TEST_CASE("a fan's triangles all face the front") {
  GltfWriter gltf;
  const int positions = gltf.values<float>(3, {0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0});
  const MeshPart part =
      part_of(gltf, GltfWriter::showing(with_positions(positions) + R"(, "mode": 6)"));
  REQUIRE(part.positions.corners.size() == 2);
  for (const Corners& corners : part.positions.corners)
    CHECK(area_vector(part.positions.values, corners).z == 1);
}

TEST_CASE("morph targets take the node's weights, or else the mesh's") {
  GltfWriter gltf;
  const int positions = add_unit_triangle(gltf);
  const int change = gltf.values<float>(3, {0, 0, 4, 0, 0, 0, 0, 0, 0});
  const auto [node, height] =
      GENERATE(table<std::string, float>({{"", 2}, {R"(, "weights": [0.25])", 1}}));
  CHECK(corners_of(gltf, fmt::format(R"("nodes": [{{"mesh": 0{}}}], "meshes": [{{"weights": [0.5],
      "primitives": [{{{}, "targets": [{{"POSITION": {}}}]}}]}}])",
                                     node, with_positions(positions), change))
            .at(0) == Triple{0, 0, height});
}

TEST_CASE("a skinned mesh follows its joints, and not its own node") {
  GltfWriter gltf;
  const int positions = add_unit_triangle(gltf);
  const int joints = gltf.values<std::uint8_t>(4, {0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0});
  const int weights = gltf.values<float>(4, {1, 0, 0, 0, 1, 0, 0, 0, 0.5, 0.5, 0, 0});
  const int inverses = gltf.values<float>(16, {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0,  1,  //
                                               1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, -1, 1});
  // The second joint has moved from z = 1, where it was bound, to z = 3.
  CHECK(corners_of(gltf,
                   fmt::format(
                       R"("nodes": [{{"mesh": 0, "skin": 0, "scale": [0.01, 0.01, 0.01]}},
      {{"children": [2]}}, {{"translation": [0, 0, 3]}}], "skins": [{{"joints": [1, 2], "inverseBindMatrices": {}}}],
      "meshes": [{{"primitives": [{{{}}}]}}])",
                       inverses,
                       with_positions(positions, fmt::format(R"(, "JOINTS_0": {}, "WEIGHTS_0": {})",
                                                             joints, weights)))) ==
        Triples{{0, 0, 0}, {1, 0, 2}, {0, 1, 1}});
}

TEST_CASE("each GPU instance is placed within its node") {
  GltfWriter gltf;
  const int positions = add_unit_triangle(gltf);
  const int moves = gltf.values<float>(3, {0, 0, 0, 3, 0, 0});
  const int scales = gltf.values<float>(3, {1, 1, 1, 2, 2, 2});
  const Triples corners = corners_of(
      gltf,
      GltfWriter::showing(
          with_positions(positions),
          fmt::format(
              R"(, "scale": [10, 1, 1], "extensions": {{"EXT_mesh_gpu_instancing": {{"attributes": {{"TRANSLATION": {}, "SCALE": {}}}}}}})",
              moves, scales)));
  CHECK(corners == Triples{{0, 0, 0}, {10, 0, 0}, {0, 1, 0}, {30, 0, 0}, {50, 0, 0}, {30, 2, 0}});
}

TEST_CASE("a normal that leans behind its triangle does not turn the triangle round") {
  GltfWriter gltf;
  const int positions = add_unit_triangle(gltf);
  const int normals = gltf.values<float>(3, {0, 0.8f, -0.6f, 0, 0.8f, -0.6f, 0, 0.8f, -0.6f});
  const MeshPart part = part_of(gltf, GltfWriter::showing(with_positions(
                                          positions, fmt::format(R"(, "NORMAL": {})", normals))));
  CHECK(near(at_corners(part, &MeshPart::normals).at(0), {0, 0.8f, 0.6f}));
}

TEST_CASE("meshopt data is unpacked, and refused if it is cut short") {
  std::vector<unsigned char> encoded(meshopt_encodeVertexBufferBound(3, sizeof(Triple)));
  encoded.resize(meshopt_encodeVertexBuffer(encoded.data(), encoded.size(), unit_triangle.data(), 3,
                                            sizeof(Triple)));
  const auto read = [&](std::size_t size) {
    GltfWriter gltf;
    const int view = gltf.view(
        {encoded.begin(), encoded.end()},
        fmt::format(
            R"(, "extensions": {{"EXT_meshopt_compression": {{"buffer": 0, "byteLength": {}, "byteStride": 12, "count": 3, "mode": "ATTRIBUTES"}}}})",
            size));
    return corners_of(
        gltf,
        GltfWriter::showing(with_positions(gltf.accessor(fmt::format(
            R"("bufferView": {}, "componentType": 5126, "count": 3, "type": "VEC3")", view)))));
  };
  CHECK(read(encoded.size()) == unit_triangle);
  CHECK_THROWS_WITH(read(encoded.size() - 9), has_text("damaged or cut short"));
}

TEST_CASE("Draco data is unpacked, and refused if it is cut short") {
  draco::TriangleSoupMeshBuilder builder;
  builder.Start(1);
  builder.SetAttributeValuesForFace(
      builder.AddAttribute(draco::GeometryAttribute::POSITION, 3, draco::DT_FLOAT32),
      draco::FaceIndex(0), unit_triangle.data(), &unit_triangle[1], &unit_triangle[2]);
  draco::EncoderBuffer encoded;
  REQUIRE(draco::Encoder().EncodeMeshToBuffer(*builder.Finalize(), &encoded).ok());
  const auto read = [&](std::size_t size) {
    GltfWriter gltf;
    const int view = gltf.view({encoded.data(), size});
    const int positions = gltf.accessor(R"("componentType": 5126, "count": 3, "type": "VEC3")");
    return part_of(
        gltf,
        GltfWriter::showing(
            with_positions(positions) +
            fmt::format(
                R"(, "extensions": {{"KHR_draco_mesh_compression": {{"bufferView": {}, "attributes": {{"POSITION": 0}}}}}})",
                view)));
  };
  const MeshAttribute positions = read(encoded.size()).positions;
  CHECK(std::ranges::is_permutation(positions.values, unit_triangle));
  CHECK(area_vector(positions.values, positions.corners.at(0)).z == 1);
  CHECK_THROWS_WITH(read(encoded.size() / 2), has_text("damaged or cut short"));
}

}  // namespace veneer::test
