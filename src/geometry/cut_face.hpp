#pragma once

#include "geometry/object.hpp"

namespace veneer {

/// The surface of `cutter`, as an object with the material and the object space of `stock`, so that
/// a solid texture runs on through the cut. It keeps the cutter's own coordinates, which fit its
/// shape. The two may be the same. If it `is_turned_over`, its front faces into the cutter. Their
/// shapes must outlive it.
Object cut_face(const Object& cutter, const Object& stock, bool is_turned_over);

}  // namespace veneer
