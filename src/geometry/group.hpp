#pragma once

#include "geometry/object.hpp"

namespace veneer {

/// Objects with one tree, which serves all the places where the scene puts them. There must be at
/// least one, and each must have bounds.
std::shared_ptr<const Body> shared_group(std::vector<Object> members);

}  // namespace veneer
