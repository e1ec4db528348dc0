#pragma once

#include "math/vec3.hpp"

namespace veneer {

/// One vertex of a lattice of equilateral triangles, at i·(1, 0) + j·(1/2, √3/2).
/// The points nearest to a vertex make a hexagon.
struct LatticeVertex {
  Vec3 cell;     ///< (i, j, 0)
  Vec3 offset;   ///< from the vertex to the point
  Float weight;  ///< barycentric; the largest is the nearest
};

/// The vertices of the triangle round p. Vertex k is the one with (i − j) mod 3 = k.
inline std::array<LatticeVertex, 3> triangle_around(const Vec3& p) {
  constexpr float row_height = std::numbers::sqrt3_v<float> / 2;
  const Float j = p.y * (1 / row_height);
  const Vec3 skewed{p.x - j * 0.5f, j, 0};
  const Vec3 base = floor(skewed);
  const Vec3 f = skewed - base;
  const Float upper = one_if(f.x + f.y > 1);

  // Moving one step along i adds 1 to the class, and along j adds 2; (1, 1) keeps it.
  const Float base_class = base.x - base.y - 3 * floor((base.x - base.y + 0.5f) / 3);
  std::array<LatticeVertex, 3> vertices{};
  for (int k = 0; k < 3; ++k) {
    const Mask along_i = base_class == static_cast<float>((k + 2) % 3);
    const Mask along_j = base_class == static_cast<float>((k + 1) % 3);
    const Vec3 step{select(along_j, 0.0f, select(along_i, 1.0f, upper)),
                    select(along_i, 0.0f, select(along_j, 1.0f, upper)), 0};
    const Vec3 d = f - step;
    vertices[k] = {base + step,
                   {d.x + d.y * 0.5f, d.y * row_height, 0},
                   1 - max(abs(d.x + d.y), max(abs(d.x), abs(d.y)))};
  }
  return vertices;
}

}  // namespace veneer
