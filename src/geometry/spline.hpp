#pragma once

#include "geometry/outline.hpp"
#include "geometry/profile.hpp"

namespace veneer {

/// A centripetal Catmull-Rom spline through an outline's points, as short straight pieces. It has a
/// corner at each point that `is_repeated`, and meets the axis x = 0 at a right angle at any other.
std::vector<Profile::Point> spline_through(const Outline& outline);

}  // namespace veneer
