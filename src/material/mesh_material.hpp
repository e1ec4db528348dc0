#pragma once

#include "mesh/mesh_data.hpp"
#include "params/params.hpp"

namespace veneer {

/// A mesh file's own materials as veneer's, one for each of its parts.
std::vector<MaterialPtr> materials_from_file(const MeshData& data, AssetCache& assets);

}  // namespace veneer
