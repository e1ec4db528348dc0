#pragma once

#include "displacement/tessellation.hpp"
#include "geometry/object.hpp"

namespace veneer {

/// What an object's material asks for at one vertex.
struct VertexHeight {
  Vec3f normal;
  float height;
  float spacing;  ///< to its neighbours, over which that height is a mean
};

/// Looks up the object's displacement at each vertex.
std::vector<VertexHeight> heights_at(const Tessellation& mesh, const Object& object, bool filter);

}  // namespace veneer
