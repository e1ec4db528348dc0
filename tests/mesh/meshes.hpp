#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <vector>

#include "image/image_file.hpp"
#include "mesh/mesh_file.hpp"
#include "mesh/triple.hpp"
#include "support/catch.hpp"
#include "support/folders.hpp"
#include "support/gltf.hpp"

namespace veneer::test {

using Triples = std::vector<Triple>;

/// sRGB 128 as a linear value.
constexpr float grey_128 = 0.2158605f;

inline const std::string triangle_obj = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";

/// A rectangle of 2 by 1 that faces +z, as two triangles.
inline const Triples quad_points{{0, 0, 0}, {2, 0, 0}, {2, 1, 0}, {0, 0, 0}, {2, 1, 0}, {0, 1, 0}};
inline const Triples quad_uvs{{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 0, 0}, {1, 1, 0}, {0, 1, 0}};

inline MeshData mesh_from(std::string_view name, std::string_view bytes,
                          const MeshOptions& options = {}) {
  return read_mesh(TempFolder().write(name, bytes), options);
}

/// An attribute's value at each corner of each triangle.
inline Triples at_corners(const MeshPart& part, MeshAttribute MeshPart::*attribute) {
  Triples values;
  if ((part.*attribute).values.empty()) return values;
  for (const Corners& corners : part.corners_of(part.*attribute)) {
    for (const std::uint32_t index : corners) values.push_back((part.*attribute).values.at(index));
  }
  return values;
}

inline bool near(const Triple& a, const Triple& b, double margin = 1e-5) {
  return length(to_vec(a) - to_vec(b)) <= margin;
}

inline void check_is_the_quad(const MeshData& mesh, bool has_uvs = true) {
  REQUIRE(mesh.parts.size() == 1);
  CHECK(mesh.parts[0].material < mesh.materials.size());
  CHECK(at_corners(mesh.parts[0], &MeshPart::positions) == quad_points);
  CHECK(at_corners(mesh.parts[0], &MeshPart::normals) == Triples(6, {0, 0, 1}));
  CHECK(at_corners(mesh.parts[0], &MeshPart::uvws) == (has_uvs ? quad_uvs : Triples()));
  CHECK(mesh.warnings.empty());
}

inline std::string replaced(std::string text, std::string_view from, std::string_view to) {
  REQUIRE(text.find(from) != std::string::npos);
  for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size()) {
    text.replace(at, from.size(), to);
  }
  return text;
}

inline void write_one_pixel(const std::filesystem::path& path, const Rgba& color) {
  Image image(1, 1, Depth::byte, Encoding::srgb, color[3] < 1);
  image.set_pixel(0, 0, color);
  std::filesystem::create_directories(path.parent_path());
  write_image(path, image);
}

}  // namespace veneer::test
