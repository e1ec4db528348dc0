#include <set>

#include "files/error.hpp"
#include "files/text.hpp"
#include "mesh/meshes.hpp"

namespace veneer::test {

TEST_CASE(
    "Assimp's test models load, apart from those that are broken on purpose or have no faces") {
  const std::filesystem::path models = "/usr/share/assimp/models";
  if (!exists(models)) {
    std::cout << "SKIPPED: the package assimp-testmodels is not installed\n";
    return;
  }
  const std::set<std::string> extensions{".gltf", ".glb", ".obj", ".ply", ".stl"};
  const std::array broken{"number_formats", "issue623",        "pond.0",     "techniqueWebGL",
                          "WithInfinites",  "IndexOutOfRange", "MissingBin", "RecursiveNodes",
                          "SchemaFailures", "wrongTypes"};
  const std::array faceless{"point",   "testline", "NoScene", "WithoutNodes", "Mode_00", "Mode_01",
                            "Mode_02", "Mode_03",  "Mode_07", "Mode_08",      "Mode_09", "Mode_10"};
  int loaded = 0;
  for (const char* format : {"glTF2", "OBJ", "PLY", "STL"}) {
    for (const auto& file : std::filesystem::recursive_directory_iterator(models / format)) {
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

}  // namespace veneer::test
