#pragma once

#include <cstdint>
#include <vector>

#include "mesh/mesh_data.hpp"

namespace veneer {

/// The index at a corner that has no normal, or no texture coordinates.
constexpr std::uint32_t no_index = UINT32_MAX;
constexpr Corners no_corners{no_index, no_index, no_index};

constexpr std::uint32_t flat_group = 0;
constexpr std::uint32_t unstated_group = UINT32_MAX;

/// Triangles as a file gives them. Indices are in range or no_index, and positions are finite.
struct RawMesh : MeshPart {
  std::vector<std::uint32_t> materials;  ///< for each triangle; empty if all have `material`
  std::vector<std::uint32_t> groups;     ///< for each triangle; empty if none has a smoothing group
  /// Made normals keep an edge sharp if it bends by more than this. The default smooths a cylinder
  /// of seven sides and leaves a hexagonal nut crisp.
  double crease_degrees = 55;
};

}  // namespace veneer
