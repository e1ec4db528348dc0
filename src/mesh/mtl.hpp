#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <set>
#include <string_view>

#include "mesh/import.hpp"
#include "mesh/text_file.hpp"

namespace veneer {

/// The MTL files of one OBJ file. A material is built, and its pictures read, when first used.
/// The mesh can be shown without them, so their faults are warnings.
class MtlLibrary {
 public:
  MtlLibrary(MeshImport& import, bool has_vertex_colors)
      : import_(import), has_vertex_colors_(has_vertex_colors) {}

  /// Takes the arguments of "mtllib".
  void load(Words arguments);
  /// Takes the arguments of "usemtl", and returns an index into the import's materials.
  std::uint32_t use(Words arguments);
  /// The material of faces that have none.
  std::uint32_t plain();

 private:
  struct Definition {
    const TextFile* file = nullptr;  ///< null for a name that is used but not defined
    std::string_view statements;     ///< from after its "newmtl" to the end of the file
    std::optional<std::uint32_t> index;
  };

  bool load_file(std::string_view name);

  MeshImport& import_;
  bool has_vertex_colors_;
  bool is_complete_ = true;  ///< every file was read, so an unknown name is worth a warning
  std::set<std::filesystem::path> paths_;
  std::deque<TextFile> files_;
  std::map<std::string_view, Definition> definitions_;
  std::optional<std::uint32_t> plain_;
};

}  // namespace veneer
