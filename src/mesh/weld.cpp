#include "mesh/weld.hpp"

#include <bit>

#include "files/huge_pages.hpp"
#include "mesh/raw_mesh.hpp"

namespace veneer {
namespace {

std::uint64_t hash_point(const Triple& point) {
  std::uint64_t bits = 0;
  for (const float coordinate : point) {
    // Adding 0 turns −0 into 0. The factor is 2⁶⁴ over the golden ratio.
    bits = (bits ^ std::bit_cast<std::uint32_t>(coordinate + 0.0f)) * 0x9e3779b97f4a7c15;
    bits ^= bits >> 32;
  }
  return bits;
}

}  // namespace

std::vector<std::uint32_t> first_equal_points(const std::vector<Triple>& points) {
  // A flat table with linear probing, since std::unordered_map allocates for every point.
  std::vector<std::uint32_t> table;
  resize_large(table, std::bit_ceil(2 * points.size()), no_index);
  const std::size_t mask = table.size() - 1;
  std::vector<std::uint32_t> first(points.size());
  for (std::uint32_t i = 0; i < points.size(); ++i) {
    std::size_t slot = hash_point(points[i]) & mask;
    while (table[slot] != no_index && points[table[slot]] != points[i]) slot = (slot + 1) & mask;
    if (table[slot] == no_index) table[slot] = i;
    first[i] = table[slot];
  }
  return first;
}

}  // namespace veneer
