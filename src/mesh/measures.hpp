#pragma once

#include <optional>
#include <span>

#include "mesh/mesh_data.hpp"

namespace veneer {

/// Sums over some triangles, which tell whether they enclose a solid.
struct Enclosure {
  double area = 0;
  Vec3d vector_area{0, 0, 0};  ///< which is 0 for a closed surface
  double volume = 0;           ///< below 0 if their fronts face inward

  void add(const MeshPart& part);
  void add(const Enclosure& other);
  /// Scanned models often have small holes, which this allows.
  bool is_closed() const;
};

/// The unit normal on the front of the parts, if they lie between two planes `thickness` apart.
std::optional<Vec3d> normal_if_flat(std::span<const MeshPart> parts, double thickness);

}  // namespace veneer
