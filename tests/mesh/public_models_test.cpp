#include <set>

#include "files/error.hpp"
#include "files/text.hpp"
#include "mesh/meshes.hpp"
#include "support/data.hpp"

namespace veneer::test {
namespace {

const PackagedFile assimp_models{.package = "assimp-testmodels",
                                 .path = "/usr/share/assimp/models"};

}  // namespace

TEST_CASE(
    "Assimp's test models load, apart from those that are broken on purpose or have no faces") {
  const auto models = packaged_data(assimp_models, "reading models from many other programs");
  if (!models) return;
  const std::set<std::string> extensions{".gltf", ".glb", ".obj", ".ply", ".stl"};
  const std::array broken{"number_formats", "issue623",        "pond.0",     "techniqueWebGL",
                          "WithInfinites",  "IndexOutOfRange", "MissingBin", "RecursiveNodes",
                          "SchemaFailures", "wrongTypes"};
  const std::array faceless{"point",   "testline", "NoScene", "WithoutNodes", "Mode_00", "Mode_01",
                            "Mode_02", "Mode_03",  "Mode_07", "Mode_08",      "Mode_09", "Mode_10"};
  int loaded = 0;
  for (const char* format : {"glTF2", "OBJ", "PLY", "STL"}) {
    for (const auto& file : std::filesystem::recursive_directory_iterator(*models / format)) {
      const std::string name = file.path().string();
      if (!extensions.contains(ascii_lower(file.path().extension().string()))) continue;
      try {
        loaded += read_mesh(file.path(), {}).parts.empty() ? 0 : 1;
      } catch (const Error& error) {
        const auto is_in_name = [&](const char* part) {
          return name.find(part) != std::string::npos;
        };
        CHECK(
            (std::ranges::any_of(broken, is_in_name) || std::ranges::any_of(faceless, is_in_name)));
        CHECK_THAT(error.what(),
                   has_text(std::ranges::any_of(broken, is_in_name) ? name : "it holds no faces"));
      }
    }
  }
  CHECK(loaded >= 55);
}

TEST_CASE("Khronos's textured box reads alike in its three forms") {
  const auto models = packaged_data(assimp_models, "one glTF model in its three forms");
  if (!models) return;
  const MeshData first = read_mesh(*models / "glTF2/BoxTextured-glTF/BoxTextured.gltf", {});
  const MeshData other =
      read_mesh(*models / GENERATE("glTF2/BoxTextured-glTF-Embedded/BoxTextured.gltf",
                                   "glTF2/BoxTextured-glTF-Binary/BoxTextured.glb"),
                {});
  REQUIRE(first.parts.size() == 1);
  REQUIRE(other.parts.size() == 1);
  CHECK(at_corners(other.parts[0], &MeshPart::uvws).size() == 36);
  CHECK(first.parts[0].positions.values == other.parts[0].positions.values);
  CHECK(first.parts[0].uvws.values == other.parts[0].uvws.values);
  const auto picture = [](const MeshData& mesh) {
    return mesh.materials.at(mesh.parts[0].material).color_map.value().image;
  };
  CHECK(std::ranges::equal(picture(first)->words(), picture(other)->words()));
}

}  // namespace veneer::test
