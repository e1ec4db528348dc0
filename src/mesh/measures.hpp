#pragma once

#include <optional>
#include <span>

#include "mesh/mesh_data.hpp"

namespace veneer {

/// The solids of one shape.
struct Bodies {
  std::vector<int> of_part;
  std::vector<std::optional<double>> volumes;  ///< below 0 if it is inside out
};

/// Bodies that are not closed by themselves make one more together, as a bottle and its label do.
Bodies bodies_of(const std::vector<MeshPart>& parts, bool are_one = false);

/// The unit normal on the front of the parts, if they lie between two planes `thickness` apart.
std::optional<Vec3d> normal_if_flat(std::span<const MeshPart> parts, double thickness);

}  // namespace veneer
