#pragma once

#include "compare/plane.hpp"
#include "compare/shown.hpp"

namespace veneer {

/// FLIP (Andersson, Nilsson, Akenine-Möller, Oskarsson, Åström and Fairchild 2020): how plain a
/// difference is, from 0 to 1, to someone who flips between two pictures at 67 pixels per degree.
/// Writes each pixel's value to `errors`, which has the pictures' size, and returns the mean.
double measure_flip(const ShownPair& pair, Plane& errors);

}  // namespace veneer
