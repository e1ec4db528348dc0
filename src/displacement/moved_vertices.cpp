#include "displacement/moved_vertices.hpp"

#include <tbb/parallel_invoke.h>

#include "mesh/weld.hpp"

namespace veneer {
namespace {

using VertexGroup = std::vector<std::uint32_t>;

/// The sets of two or more vertices that share a point.
class SharedPoints {
 public:
  explicit SharedPoints(const Tessellation& mesh) {
    std::vector<Triple> points;
    points.reserve(mesh.vertices.size());
    for (const RestVertex& vertex : mesh.vertices)
      points.push_back({vertex.point.x, vertex.point.y, vertex.point.z});
    first_ = first_equal_points(points);
    next_.resize(first_.size());
    for (std::uint32_t i = 0; i < first_.size(); ++i) {
      if (first_[i] != i) next_[i] = std::exchange(next_[first_[i]], i);
    }
  }

  bool is_shared(std::size_t vertex) const { return next_[first_[vertex]] != 0; }

  template <class Visit>
  void for_each(Visit visit) const {
    VertexGroup group;
    for (std::uint32_t i = 0; i < first_.size(); ++i) {
      if (first_[i] != i || next_[i] == 0) continue;
      group = {i};
      while (next_[group.back()] != 0) group.push_back(next_[group.back()]);
      visit(group);
    }
  }

 private:
  std::vector<std::uint32_t> first_;
  std::vector<std::uint32_t> next_;  ///< in its group, or 0 after the last
};

/// The step that comes nearest to raising each face by height_of(its vertex). At a box's corner it
/// is exact. Stopping early keeps it short at a knife's edge, where the exact step has no limit.
template <class Height>
Vec3f common_step(const VertexGroup& group, const std::vector<VertexHeight>& heights,
                  Height height_of) {
  Vec3f step{0, 0, 0};
  for (int round = 0; round < 16; ++round) {
    Vec3f shortfall{0, 0, 0};
    for (const std::uint32_t vertex : group)
      shortfall += heights[vertex].normal * (height_of(vertex) - dot(step, heights[vertex].normal));
    step += shortfall / static_cast<float>(group.size());
    if (length(shortfall) <= 1e-4f * length(step)) break;
  }
  return step;
}

/// How far each vertex slides along the surface for a height of 1. An edge or corner of the shape
/// moves at a slant, and the vertices near it must go the same way, or when it sinks it would pass
/// through them.
std::vector<Vec3f> slides_of(const Tessellation& mesh, const std::vector<VertexHeight>& heights,
                             const SharedPoints& shared) {
  std::vector<Vec3f> slants(heights.size());
  shared.for_each([&](const VertexGroup& group) {
    const Vec3f step = common_step(group, heights, [](std::uint32_t /*vertex*/) { return 1.0f; });
    for (const std::uint32_t vertex : group)
      slants[vertex] = perpendicular_part(step, heights[vertex].normal);
  });
  float reach = 0;
  for (const VertexHeight& vertex : heights) reach = std::max(reach, 6 * std::abs(vertex.height));
  std::vector<Vec3f> slides(heights.size());
  for (std::size_t i = 0; i < slides.size(); ++i) {
    const auto [a, b] = mesh.vertices[i].parents;
    if (a == RestVertex::no_parent) continue;
    const Vec3f edge = mesh.vertices[a].point - mesh.vertices[b].point;
    if (length(edge) >= reach) continue;
    slides[i] = (slants[a] + slides[a] + slants[b] + slides[b]) * 0.5f;
    // One that lies on an edge of the shape has its own slant, and can only slide along that edge.
    if (shared.is_shared(i)) slides[i] = normalize(edge) * dot(slides[i], normalize(edge));
  }
  return slides;
}

/// Means over the triangles round each vertex. They run across a seam, but not across an edge.
std::vector<Vec3f> smooth_normals(const Tessellation& mesh,
                                  const std::vector<VertexHeight>& heights,
                                  const std::vector<Vec3f>& points, const SharedPoints& shared) {
  std::vector<Vec3f> sums(points.size());
  for (const auto& [a, b, c] : mesh.triangles) {
    const Vec3f& rest = mesh.vertices[a].point;
    const bool is_reversed =
        dot(cross(mesh.vertices[b].point - rest, mesh.vertices[c].point - rest),
            heights[a].normal) < 0;
    const Vec3f area =
        cross(points[b] - points[a], points[c] - points[a]) * (is_reversed ? -1.0f : 1.0f);
    for (const std::uint32_t vertex : {a, b, c}) sums[vertex] += area;
  }
  std::vector<Vec3f> normals = sums;
  shared.for_each([&](const VertexGroup& group) {
    for (const std::uint32_t vertex : group) {
      for (const std::uint32_t other :
           std::span(group).first(std::min<std::size_t>(group.size(), 32))) {
        if (other != vertex && dot(heights[vertex].normal, heights[other].normal) > 0.95f)
          normals[vertex] += sums[other];
      }
    }
  });
  for (std::size_t i = 0; i < normals.size(); ++i) {
    const Vec3d sum = normals[i].as<double>();
    normals[i] = length(sum) > 0 && std::isfinite(length(sum)) ? normalize(sum).as<float>()
                                                               : heights[i].normal;
  }
  return normals;
}

}  // namespace

MovedVertices moved_vertices(const Tessellation& mesh, const std::vector<VertexHeight>& heights) {
  const SharedPoints shared(mesh);
  const std::vector<Vec3f> slides = slides_of(mesh, heights, shared);
  std::vector<Vec3f> rest(slides.size());
  std::vector<Vec3f> points(slides.size());
  for (std::size_t i = 0; i < points.size(); ++i) {
    rest[i] = mesh.vertices[i].point;
    points[i] = rest[i] + (heights[i].normal + slides[i]) * heights[i].height;
  }
  shared.for_each([&](const VertexGroup& group) {
    const std::uint32_t first = group.front();
    const Vec3f point =
        mesh.vertices[first].point + slides[first] * heights[first].height +
        common_step(group, heights, [&](std::uint32_t vertex) { return heights[vertex].height; });
    for (const std::uint32_t vertex : group) points[vertex] = point;
  });
  // Only the change counts, so that flat triangles do not take the place of a smooth normal.
  std::vector<Vec3f> normals;
  std::vector<Vec3f> at_rest;
  tbb::parallel_invoke([&] { normals = smooth_normals(mesh, heights, points, shared); },
                       [&] { at_rest = smooth_normals(mesh, heights, rest, shared); });
  for (std::size_t i = 0; i < normals.size(); ++i) {
    const Vec3f sum = normals[i] + heights[i].normal - at_rest[i];
    if (length(sum) > 0.5f) normals[i] = normalize(sum);
  }
  return {std::move(points), std::move(normals)};
}

}  // namespace veneer
