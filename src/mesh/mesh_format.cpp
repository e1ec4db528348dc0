#include <algorithm>
#include <fstream>

#include "files/text.hpp"
#include "mesh/binary_stl.hpp"
#include "mesh/mesh_file.hpp"

namespace veneer {
namespace {

/// Binary STL has no signature, but its header gives its size.
bool has_size_of_binary_stl(std::string_view start, std::uintmax_t size) {
  const std::size_t facets = stated_facets(start);
  return facets > 0 && size == binary_stl_bytes(facets);
}

/// By its first line that is neither empty nor a comment.
bool is_obj_text(std::string_view text) {
  while (text.starts_with('#') || text.starts_with('\n') || text.starts_with('\r'))
    text.remove_prefix(std::min(text.find('\n'), text.size() - 1) + 1);
  return std::ranges::any_of(std::array{"v ", "o ", "g ", "mtllib "},
                             [&](std::string_view word) { return text.starts_with(word); });
}

}  // namespace

std::optional<MeshFormat> mesh_format_of(const std::filesystem::path& path) {
  const std::string extension = ascii_lower(path.extension().string());
  if (extension == ".obj") return MeshFormat::obj;
  if (extension == ".ply") return MeshFormat::ply;
  if (extension == ".stl") return MeshFormat::stl;
  if (extension == ".gltf" || extension == ".glb") return MeshFormat::gltf;

  std::error_code ignored;  // reading says what is wrong
  if (!is_regular_file(path, ignored)) return std::nullopt;
  std::ifstream file(path, std::ios::binary);
  std::string start(4096, '\0');
  start.resize(file.read(start.data(), std::ssize(start)).gcount());
  if (start.starts_with("glTF")) return MeshFormat::gltf;
  if (start.starts_with("ply\n") || start.starts_with("ply\r")) return MeshFormat::ply;
  if (start.starts_with("solid") || has_size_of_binary_stl(start, file_size(path, ignored)))
    return MeshFormat::stl;
  return is_obj_text(start) ? std::optional(MeshFormat::obj) : std::nullopt;
}

}  // namespace veneer
