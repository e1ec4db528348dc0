#pragma once

#include "camera/camera.hpp"
#include "geometry/object.hpp"

namespace veneer {

/// Gives each bounded object whose material displaces it a new shape, of triangles that are about a
/// pixel wide, or as much wider as keeps them within `most_triangles` in all.
///
/// Returns the first object whose own triangles would not fit. It and those after it are left as
/// they were.
std::optional<int> displace(std::span<Object> objects, const Camera& camera, int most_triangles,
                            bool filter);

}  // namespace veneer
