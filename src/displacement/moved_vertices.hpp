#pragma once

#include "displacement/heights.hpp"

namespace veneer {

struct MovedVertices {
  std::vector<Vec3f> points;
  std::vector<Vec3f> normals;
};

/// Moves each vertex along its normal. Those that share a point move together, so that no seam or
/// edge of the shape opens.
MovedVertices moved_vertices(const Tessellation& mesh, const std::vector<VertexHeight>& heights);

}  // namespace veneer
