#pragma once

#include "params/type.hpp"

namespace veneer {

/// The types of object that hold other objects, which have no `make`.
enum class Holder { group, unite, intersect, subtract, instance, repeat };

/// Every type of shape, and then each `Holder` in its order. All have the `placement_keys`.
const Types<Shape>& object_types();

/// `material`, `transform` and `mapping`.
const Declaration& placement_keys();

}  // namespace veneer
