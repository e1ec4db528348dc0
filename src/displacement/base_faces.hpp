#pragma once

#include "displacement/tessellation.hpp"

namespace veneer {

/// The few triangles of one face of a shape, from which its tessellation starts.
struct BaseFace {
  std::vector<RestVertex> vertices;
  std::vector<Corners> triangles;
};

/// Calls `visit` for each face of one part. A circle becomes a polygon of `sides`.
void for_each_base_face(const Shape& shape, int part, int sides,
                        const std::function<void(const BaseFace&)>& visit);

}  // namespace veneer
