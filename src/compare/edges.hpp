#pragma once

#include "compare/shown.hpp"

namespace veneer {

/// Whether another way of placing samples could explain how a pixel differs, going by those round
/// it.
///
/// That is so where both pictures have an edge, or where one has fine detail of which the other
/// shows the mean. A dot or a line that one picture lacks altogether is not explained, unless it
/// lies within a fine pattern.
bool may_be_antialiasing(const ShownPair& pair, int x, int y, double tolerance);

}  // namespace veneer
