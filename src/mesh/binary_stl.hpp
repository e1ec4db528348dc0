#pragma once

// Binary STL: 80 free bytes and a count; then for each facet a normal, 3 points and 2 spare bytes.

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "mesh/binary.hpp"

namespace veneer {

constexpr std::size_t stl_header_bytes = 84;
constexpr std::size_t stl_facet_bytes = 50;

constexpr std::size_t binary_stl_bytes(std::size_t facets) {
  return stl_header_bytes + stl_facet_bytes * facets;
}

/// The count in a file's header, or 0 if the file is too short to have one.
inline std::size_t stated_facets(std::string_view bytes) {
  if (bytes.size() < stl_header_bytes) return 0;
  return load_number<std::uint32_t>(&bytes[stl_header_bytes - 4]);
}

}  // namespace veneer
