#pragma once

#include "mesh/mesh_data.hpp"

namespace veneer {

/// Gives a part that has normals the smooth tangents against which `normal_map` was most likely
/// baked. As in MikkTSpace, each is a mean over the triangles round a vertex, weighted by their
/// angles there, and the triangles whose picture is mirrored have a mean of their own.
void make_tangents(MeshPart& part, const MeshPicture& normal_map);

}  // namespace veneer
