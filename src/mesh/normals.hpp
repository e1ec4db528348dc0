#pragma once

#include "mesh/raw_mesh.hpp"

namespace veneer {

/// Keeps the file's normals, at unit length, and makes smooth ones for the triangles that have none
/// or have one without a direction. If every triangle is meant to be flat, there are none.
void complete_normals(RawMesh& mesh);

}  // namespace veneer
