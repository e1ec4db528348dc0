#pragma once

#include <vector>

#include "mesh/raw_mesh.hpp"

namespace veneer {

/// One part for each material, and another for its triangles that lack texture coordinates.
/// A part holds only the values that its triangles use.
std::vector<MeshPart> split_into_parts(RawMesh mesh);

}  // namespace veneer
