#pragma once

#include "geometry/object.hpp"

namespace veneer {

/// The unit direction in which a camera with no position looks at some objects, which lie within
/// `bounds`: from the front and a little above, or straight at them if they are flat.
Vec3d framing_view(std::span<const Object> objects, const Bounds& bounds,
                   const std::optional<Vec3d>& up);

}  // namespace veneer
