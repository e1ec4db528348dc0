#pragma once

#include <cstddef>
#include <filesystem>

#include "files/error.hpp"
#include "mesh/binary_stl.hpp"

namespace veneer {

constexpr std::size_t max_mesh_bytes = std::size_t{2} << 30;
constexpr std::size_t max_mesh_triangles = 30'000'000;
constexpr std::size_t max_mesh_vertices = 3 * max_mesh_triangles;
/// What the most triangles take in binary STL, so that more are refused unread.
constexpr std::size_t max_stl_bytes = binary_stl_bytes(max_mesh_triangles);
/// Cutting a concave face into triangles takes time in the square of this.
constexpr std::size_t max_face_corners = 10'000;

inline void check_mesh_size(const std::filesystem::path& path, std::size_t vertices,
                            std::size_t triangles) {
  if (triangles > max_mesh_triangles) {
    throw Error("{}: it is over the limit of {} triangles", path.string(), max_mesh_triangles);
  }
  if (vertices > max_mesh_vertices) {
    throw Error("{}: it is over the limit of {} vertices", path.string(), max_mesh_vertices);
  }
}

}  // namespace veneer
