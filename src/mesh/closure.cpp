#include "mesh/closure.hpp"
#include "mesh/triple.hpp"
#include "mesh/weld.hpp"

namespace veneer {
namespace {

/// Its lesser vertex comes first, and its last bit says whether it runs from the greater.
std::uint64_t edge_between(std::uint64_t from, std::uint64_t to) {
  return std::min(from, to) << 33 | std::max(from, to) << 1 | (to < from ? 1 : 0);
}

struct UnmatchedEdge {
  std::size_t vertex;
  bool is_hole;
};

/// An edge that more triangles run along one way than the other. The edge of a hole is preferred.
std::optional<UnmatchedEdge> unmatched_edge(std::vector<std::uint64_t>& edges) {
  std::ranges::sort(edges);
  std::optional<UnmatchedEdge> found;
  for (std::size_t first = 0, end = 0; first < edges.size(); first = end) {
    int balance = 0;
    for (; end < edges.size() && edges[end] >> 1 == edges[first] >> 1; ++end)
      balance += (edges[end] & 1) != 0 ? 1 : -1;
    if (balance != 0) found = {edges[first] >> 33, balance % 2 != 0};
    if (found && found->is_hole) break;
  }
  return found;
}

}  // namespace

Closure closure_of(std::span<const MeshPart> parts) {
  std::vector<Triple> points;
  for (const MeshPart& part : parts)
    points.insert(points.end(), part.positions.values.begin(), part.positions.values.end());
  const double cell = std::max(1e-6 * bounds_of(points).radius(), 1e-35);
  for (Triple& point : points) point = to_triple(floor(to_vec(point) / cell + Vec3d::all(0.5)));
  const std::vector<std::uint32_t> first_equal = first_equal_points(points);

  Closure closure;
  std::vector<std::uint64_t> edges;
  for (std::size_t offset = 0; const MeshPart& part : parts) {
    const std::vector<Triple>& positions = part.positions.values;
    for (const Corners& corners : part.positions.corners) {
      closure.volume += dot(area_vector(positions, corners), to_vec(positions[corners[0]])) / 6;
      for (int side = 0; side < 3; ++side) {
        const std::uint64_t from = first_equal[offset + corners[side]];
        const std::uint64_t to = first_equal[offset + corners[(side + 1) % 3]];
        if (from != to) edges.push_back(edge_between(from, to));
      }
    }
    offset += positions.size();
  }
  if (const auto edge = unmatched_edge(edges))
    closure.fault = {to_vec(points[edge->vertex]) * cell, edge->is_hole};
  return closure;
}

}  // namespace veneer
