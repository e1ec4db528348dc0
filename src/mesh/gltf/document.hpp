#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>

#include "mesh/import.hpp"

namespace veneer::gltf {

/// A glTF or GLB file made safe for Assimp, which trusts counts and references, and recurses as
/// deep as the file does. What a still picture does not need is taken out, the rest is checked, and
/// every buffer is already in memory.
struct Document {
  static constexpr std::string_view main_name = "model.gltf";
  std::map<std::string, std::string, std::less<>> files;  ///< the JSON, and the buffers it names
  std::size_t triangles = 0;                              ///< in the scene, with every instance
};

/// Throws Error.
Document vet(std::string bytes, MeshImport& import);

/// Turns "%20" and the like into characters.
std::string decode_uri(std::string_view uri);

}  // namespace veneer::gltf
