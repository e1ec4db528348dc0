#pragma once

#include <filesystem>

#include "mesh/mesh_data.hpp"

namespace veneer {

struct MeshOptions {
  bool smooth = true;     ///< keep the file's normals or make some; otherwise there are none
  bool materials = true;  ///< otherwise no material file or picture is opened
};

/// Reads OBJ with MTL, PLY, STL, glTF or GLB. Throws Error.
MeshData read_mesh(const std::filesystem::path& path, const MeshOptions& options);

}  // namespace veneer
