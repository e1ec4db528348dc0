#pragma once

#include <cstdint>
#include <vector>

#include "mesh/mesh_data.hpp"

namespace veneer {

/// For each point, the index of the first one that equals it. Files repeat points: STL at every
/// corner, and the others along the seams between patches.
std::vector<std::uint32_t> first_equal_points(const std::vector<Triple>& points);

}  // namespace veneer
