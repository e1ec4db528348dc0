// The triangles around a vertex fall into fans, parted by sharp edges. Each fan gets one normal:
// the mean of its triangles', weighted by their areas, so that large flat faces stay flat, and by
// their angles at the vertex, so that it does not matter how a polygon was cut.

#include "mesh/normals.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <span>

#include "files/huge_pages.hpp"
#include "mesh/triple.hpp"
#include "mesh/weld.hpp"

namespace veneer {
namespace {

/// A smoothing group asks for smoothness, but is often put on a whole model, boxes and all.
constexpr double grouped_crease_degrees = 80;

double cos_degrees(double degrees) { return std::cos(degrees * std::numbers::pi / 180); }

/// atan2(y, x) for y > 0, in eighths of a turn and to within a quarter of a degree, which is ample
/// for a weight. Two angles that make a right angle still add up to exactly 2.
double rough_angle(double x, double y) {
  const double tangent = (std::abs(x) - y) / (std::abs(x) + y);  // of the angle from the diagonal
  const double acute = 1 - tangent * (1 + 0.3476 * (1 - std::abs(tangent)));
  return x < 0 ? 4 - acute : acute;
}

/// One triangle at one vertex.
struct Wedge {
  std::uint32_t triangle;
  std::uint32_t corner;
  std::array<std::uint32_t, 2> neighbours;  ///< the triangle's other vertices
  std::uint32_t group;
  Vec3d normal;  ///< zero if the triangle has no area
  double weight;
  std::size_t parent;  ///< leads towards the wedge that stands for the fan
  std::uint32_t fan;
};

/// Works on one vertex after another.
class FanFinder {
 public:
  explicit FanFinder(const RawMesh& mesh)
      : cos_crease_(cos_degrees(mesh.crease_degrees)),
        cos_half_crease_(cos_degrees(mesh.crease_degrees / 2)) {}

  /// Numbers the wedges' fans from 0, and returns each fan's normal.
  const std::vector<Vec3d>& find(std::vector<Wedge>& wedges) {
    sums_.assign(1, {});
    for (const Wedge& wedge : wedges) sums_[0] += wedge.normal * wedge.weight;
    if (!is_one_fan(wedges)) split(wedges);
    for (Vec3d& sum : sums_) sum = dot(sum, sum) > 0 ? normalize(sum) : Vec3d{0, 0, 1};
    return sums_;
  }

 private:
  /// The usual case: all lie so near their mean that no two can meet at a crease.
  bool is_one_fan(const std::vector<Wedge>& wedges) const {
    const double least = cos_half_crease_ * length(sums_[0]);
    return std::ranges::all_of(wedges, [&](const Wedge& wedge) {
      return wedge.group == wedges[0].group && wedge.group != flat_group &&
             dot(wedge.normal, sums_[0]) > least;
    });
  }

  bool is_smooth(const Wedge& a, const Wedge& b) const {
    const double least = a.group == unstated_group ? cos_crease_ : cos_grouped_crease_;
    return a.group == b.group && a.group != flat_group && dot(a.normal, b.normal) > least;
  }

  static std::size_t root(std::vector<Wedge>& wedges, std::size_t i) {
    while (wedges[i].parent != i) i = wedges[i].parent = wedges[wedges[i].parent].parent;
    return i;
  }

  void join_across_smooth_edges(std::vector<Wedge>& wedges) {
    edges_.clear();
    for (std::size_t i = 0; i < wedges.size(); ++i) {
      wedges[i].parent = i;
      for (const std::uint32_t neighbour : wedges[i].neighbours) {
        if (wedges[i].weight > 0) edges_.emplace_back(neighbour, i);
      }
    }
    std::ranges::sort(edges_);
    constexpr std::size_t most_at_an_edge = 4;  // a surface, and its copy facing the other way
    for (std::size_t i = 0; i < edges_.size(); ++i) {
      for (std::size_t j = i + 1; j < std::min(i + most_at_an_edge, edges_.size()); ++j) {
        const std::size_t a = edges_[i].second;
        const std::size_t b = edges_[j].second;
        if (edges_[i].first == edges_[j].first && is_smooth(wedges[a], wedges[b])) {
          wedges[root(wedges, b)].parent = root(wedges, a);
        }
      }
    }
  }

  void split(std::vector<Wedge>& wedges) {
    join_across_smooth_edges(wedges);
    sums_.clear();
    for (std::size_t i = 0; i < wedges.size(); ++i) {
      if (wedges[i].parent != i) continue;
      wedges[i].fan = static_cast<std::uint32_t>(sums_.size());
      sums_.emplace_back();
    }
    for (std::size_t i = 0; i < wedges.size(); ++i) {
      wedges[i].fan = wedges[root(wedges, i)].fan;
      sums_[wedges[i].fan] += wedges[i].normal * wedges[i].weight;
    }
  }

  double cos_crease_;
  double cos_half_crease_;
  double cos_grouped_crease_ = cos_degrees(grouped_crease_degrees);
  std::vector<std::pair<std::uint32_t, std::size_t>> edges_;  ///< the far vertex, and the wedge
  std::vector<Vec3d> sums_;
};

/// Which corners meet at each vertex, once equal points count as one.
class Adjacency {
 public:
  explicit Adjacency(const RawMesh& mesh)
      : mesh_(mesh),
        vertex_of_(first_equal_points(mesh.positions.values)),
        starts_(vertex_of_.size() + 1) {
    resize_large(corners_, 3 * mesh.positions.corners.size());
    const auto vertex_at = [&](std::size_t i) {
      return vertex_of_[mesh.positions.corners[i / 3][i % 3]];
    };
    for (std::size_t i = 0; i < corners_.size(); ++i) ++starts_[vertex_at(i)];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for (std::size_t i = corners_.size(); i-- > 0;) {
      corners_[--starts_[vertex_at(i)]] = static_cast<std::uint32_t>(i);
    }
  }

  /// Each is 3 × triangle + corner.
  std::span<const std::uint32_t> corners_at(std::size_t vertex) const {
    return {corners_.data() + starts_[vertex], corners_.data() + starts_[vertex + 1]};
  }

  void gather_wedges(std::size_t vertex, std::vector<Wedge>& wedges) const {
    const std::vector<Triple>& points = mesh_.positions.values;
    const std::span<const std::uint32_t> corners = corners_at(vertex);
    wedges.resize(corners.size());
    for (std::size_t i = 0; i < corners.size(); ++i) {
      const std::uint32_t at = corners[i];
      Wedge& wedge = wedges[i];
      wedge.triangle = at / 3;
      wedge.corner = at % 3;
      wedge.fan = 0;
      const Corners& triangle = mesh_.positions.corners[wedge.triangle];
      wedge.neighbours = {vertex_of_[triangle[(at + 1) % 3]], vertex_of_[triangle[(at + 2) % 3]]};
      wedge.group = mesh_.groups.empty() ? unstated_group : mesh_.groups[wedge.triangle];
      const Vec3d a = to_vec(points[wedge.neighbours[0]]) - to_vec(points[vertex]);
      const Vec3d b = to_vec(points[wedge.neighbours[1]]) - to_vec(points[vertex]);
      const double area = length(cross(a, b));
      wedge.normal = area > 0 ? cross(a, b) / area : Vec3d{};
      wedge.weight = area > 0 ? area * rough_angle(dot(a, b), area) : 0;
    }
  }

 private:
  const RawMesh& mesh_;
  std::vector<std::uint32_t> vertex_of_;
  std::vector<std::uint32_t> starts_;
  std::vector<std::uint32_t> corners_;
};

MeshAttribute make_normals(const RawMesh& mesh) {
  const Adjacency adjacency(mesh);
  MeshAttribute normals;
  resize_large(normals.corners, mesh.positions.corners.size());

  // Blocks of a fixed size number their own normals, so that threads cannot change the order.
  constexpr std::size_t block_size = 4096;
  const std::size_t vertices = mesh.positions.values.size();
  std::vector<std::vector<Triple>> blocks(vertices / block_size + 1);
  const auto end_of = [&](std::size_t block) {
    return std::min((block + 1) * block_size, vertices);
  };
  tbb::parallel_for(std::size_t{0}, blocks.size(), [&](std::size_t block) {
    FanFinder finder(mesh);
    std::vector<Wedge> wedges;
    for (std::size_t vertex = block * block_size; vertex < end_of(block); ++vertex) {
      adjacency.gather_wedges(vertex, wedges);
      if (wedges.empty()) continue;
      const auto first = static_cast<std::uint32_t>(blocks[block].size());
      for (const Vec3d& normal : finder.find(wedges)) blocks[block].push_back(to_triple(normal));
      for (const Wedge& wedge : wedges) {
        normals.corners[wedge.triangle][wedge.corner] = first + wedge.fan;
      }
    }
  });

  normals.values.reserve(vertices);
  for (std::size_t block = 0; block < blocks.size(); ++block) {
    const auto first = static_cast<std::uint32_t>(normals.values.size());
    normals.values.insert(normals.values.end(), blocks[block].begin(), blocks[block].end());
    for (std::size_t vertex = block * block_size; vertex < end_of(block); ++vertex) {
      for (const std::uint32_t at : adjacency.corners_at(vertex)) {
        normals.corners[at / 3][at % 3] += first;
      }
    }
  }
  return normals;
}

bool is_all_flat(const RawMesh& mesh) {
  const auto is_flat = [](std::uint32_t group) { return group == flat_group; };
  return mesh.crease_degrees == 0 ||
         (!mesh.groups.empty() && std::ranges::all_of(mesh.groups, is_flat));
}

}  // namespace

void complete_normals(RawMesh& mesh) {
  std::vector<Triple>& given = mesh.normals.values;
  if (given.empty()) {
    mesh.normals = is_all_flat(mesh) ? MeshAttribute() : make_normals(mesh);
    return;
  }

  for (Triple& normal : given) normal = to_triple(normalize(to_vec(normal)));
  const auto is_usable = [&](const Corners& corners) {
    return corners[0] != no_index && is_finite(given[corners[0]]) && is_finite(given[corners[1]]) &&
           is_finite(given[corners[2]]);
  };
  if (std::ranges::all_of(mesh.corners_of(mesh.normals), is_usable)) return;

  const MeshAttribute made = make_normals(mesh);
  const auto first = static_cast<std::uint32_t>(given.size());
  std::vector<Corners> corners = mesh.corners_of(mesh.normals);
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const auto [a, b, c] = made.corners[i];
    if (!is_usable(corners[i])) corners[i] = {first + a, first + b, first + c};
  }
  given.insert(given.end(), made.values.begin(), made.values.end());
  mesh.normals.corners = std::move(corners);
}

}  // namespace veneer
