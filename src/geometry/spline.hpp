#pragma once

#include "geometry/outline.hpp"
#include "geometry/profile.hpp"

namespace veneer {

/// A centripetal Catmull-Rom spline through an outline's points, as short straight pieces. It has a
/// corner at each point that `is_repeated`, and meets the axis x = 0 at a right angle at any other.
/// Where it would swing much nearer to the axis than its points are, it turns more tightly instead.
std::vector<Profile::Point> spline_through(const Outline& outline);

}  // namespace veneer
