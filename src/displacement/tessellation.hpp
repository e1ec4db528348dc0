#pragma once

#include <functional>

#include "geometry/shape.hpp"
#include "mesh/mesh_data.hpp"

namespace veneer {

/// A vertex on a shape's surface. Where faces of the shape meet, each has a vertex of its own, and
/// all of those have the very same point.
struct RestVertex {
  static constexpr std::uint32_t no_parent = UINT32_MAX;

  Vec3f point;  ///< from the shape's centre
  int face;     ///< this and the weights are as a hit there would have them
  float u = 0;
  float v = 0;
  std::array<std::uint32_t, 2> parents{no_parent, no_parent};  ///< of the edge that it halves
};

/// A shape as triangles, before any displacement.
struct Tessellation {
  std::vector<RestVertex> vertices;
  std::vector<Corners> triangles;
  /// For each of the shape's parts, where its vertices and triangles start, and then where they
  /// end.
  std::vector<std::size_t> first_vertices{0};
  std::vector<std::size_t> first_triangles{0};
};

/// How long an edge is, as a multiple of the longest that is wanted there. It must not depend on
/// the order of its ends. `outward` is a normal if the edge lies within one face, and otherwise 0.
using EdgeMeasure = std::function<double(const Vec3f& from, const Vec3f& to, const Vec3f& outward)>;

/// Halves edges until none measures more than 1. The triangles on the two sides of an edge decide
/// alike, so they leave no crack. A circle becomes a polygon of `sides`, a multiple of 4.
/// `expected_triangles` only saves time.
Tessellation tessellate(const Shape& shape, int sides, const EdgeMeasure& measure,
                        std::size_t expected_triangles);

}  // namespace veneer
