#pragma once

#include <optional>
#include <span>

#include "mesh/mesh_data.hpp"

namespace veneer {

/// Whether the triangles of some parts enclose a solid exactly, as CSG needs.
struct Closure {
  struct Fault {
    Vec3d near;
    bool is_hole;  ///< otherwise the triangles at an edge wind in opposite ways
  };

  std::optional<Fault> fault;
  double volume = 0;  ///< below 0 if the triangles run clockwise as seen from outside
};

/// Vertices within about a millionth of the size count as one.
Closure closure_of(std::span<const MeshPart> parts);

}  // namespace veneer
