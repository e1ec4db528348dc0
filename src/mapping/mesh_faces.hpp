#pragma once

#include <optional>

#include "math/vec3.hpp"
#include "mesh/mesh_data.hpp"

namespace veneer {

/// A value at each of a triangle's vertices.
using AtVertices = std::array<Vec3, 3>;

/// `u` and `v` are the weights of the second and third vertices. Starting from the first keeps a
/// value exact when all three have it.
template <class Weight>
auto interpolated(const AtVertices& values, const Weight& u, const Weight& v) {
  return values[0] + (values[1] - values[0]) * u + (values[2] - values[0]) * v;
}

/// One triangle for each lane, all in one part of a mesh.
struct MeshFaces {
  PerLane<int> indices;
  const MeshPart* part;

  /// Of one of that part's attributes, if it has any values.
  std::optional<AtVertices> values(const MeshAttribute& attribute) const {
    if (attribute.values.empty()) return std::nullopt;
    const std::vector<Corners>& corners = part->corners_of(attribute);
    std::array<PerLane<float>, 9> by_vertex_and_axis;
    for (int lane = 0; lane < lanes; ++lane) {
      const Corners triangle = corners[indices[lane]];
#pragma GCC unroll 9
      for (int i = 0; i < 9; ++i) {
        by_vertex_and_axis[i][lane] = attribute.values[triangle[i / 3]][i % 3];
      }
    }
    return std::bit_cast<AtVertices>(by_vertex_and_axis);
  }
};

}  // namespace veneer
