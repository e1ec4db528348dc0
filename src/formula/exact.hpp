#pragma once

#include "formula/graph.hpp"

namespace veneer::formula {

/// What a node gives for these arguments, in double precision. Where a texture would carry on with
/// some nearby value, as for the root of a negative number, this gives NaN or an infinity.
double exact_result(const Node& node, const std::array<double, 3>& arguments);

}  // namespace veneer::formula
