#pragma once

#include "material/phong_model.hpp"
#include "mesh/mesh_data.hpp"

namespace veneer {

/// A mesh file's own materials as veneer's, one for each of its parts.
std::vector<MaterialPtr> materials_from_file(const MeshData& data, EmissionSide side,
                                             AssetCache& assets);

}  // namespace veneer
