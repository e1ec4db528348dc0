#include "displacement/tessellation.hpp"

#include "displacement/base_faces.hpp"
#include "files/huge_pages.hpp"

namespace veneer {
namespace {

class Bisector {
 public:
  Bisector(const Shape& shape, const EdgeMeasure& measure, std::size_t expected_triangles,
           Tessellation& result)
      : radius_(shape.sphere_radius()), measure_(measure), result_(result) {
    reserve_large(result.triangles, 2 * expected_triangles);
    reserve_large(result.vertices, expected_triangles);
    reserve_large(edges_, 3 * expected_triangles);
  }

  void add(const BaseFace& face) {
    const auto first = static_cast<std::uint32_t>(result_.vertices.size());
    result_.vertices.insert(result_.vertices.end(), face.vertices.begin(), face.vertices.end());
    edges_.clear();
    const auto base_edge = [&](std::uint32_t from, std::uint32_t to) {
      const auto same = std::ranges::find_if(
          edges_, [&](const Edge& edge) { return edge.from == to && edge.to == from; });
      return same != edges_.end() ? static_cast<std::uint32_t>(same - edges_.begin())
                                  : add_edge(from, to, false);
    };
    std::vector<Triangle> triangles;
    triangles.reserve(face.triangles.size());
    for (const Corners& own : face.triangles) {
      const auto [a, b, c] = Corners{first + own[0], first + own[1], first + own[2]};
      triangles.push_back({{a, b, c}, {base_edge(a, b), base_edge(b, c), base_edge(c, a)}});
    }
    for (const Triangle& triangle : triangles) split(triangle);
  }

 private:
  struct Edge {
    std::uint32_t from, to;
    float length2;                 ///< 0 if it is short enough
    bool is_inner;                 ///< it lies within one of the first triangles
    std::uint32_t first_half = 0;  ///< once it is split; the second half comes next
  };
  /// Edge i runs from corner i to the next.
  struct Triangle {
    Corners corners;
    Corners edges;
  };

  const Vec3f& point(std::uint32_t vertex) const { return result_.vertices[vertex].point; }

  std::uint32_t add_edge(std::uint32_t from, std::uint32_t to, bool is_inner) {
    const Vec3f step = point(to) - point(from);
    // An edge that floats can barely halve is left whole.
    const bool is_long =
        largest(abs(step)) > 0x1p-18f * largest(max(abs(point(from)), abs(point(to)))) &&
        measure_(point(from), point(to), is_inner ? outward_ : Vec3f::all(0)) > 1;
    edges_.push_back({from, to, is_long ? dot(step, step) : 0, is_inner});
    return static_cast<std::uint32_t>(edges_.size() - 1);
  }

  void halve(std::uint32_t number) {
    const Edge edge = edges_[number];
    if (edge.first_half != 0) return;
    const RestVertex& a = result_.vertices[edge.from];
    const RestVertex& b = result_.vertices[edge.to];
    RestVertex middle{
        (a.point + b.point) * 0.5f, a.face, (a.u + b.u) / 2, (a.v + b.v) / 2, {edge.from, edge.to}};
    if (radius_) middle.point = normalize(middle.point) * *radius_;
    const auto vertex = static_cast<std::uint32_t>(result_.vertices.size());
    result_.vertices.push_back(middle);
    const std::uint32_t first_half = add_edge(edge.from, vertex, edge.is_inner);
    add_edge(vertex, edge.to, edge.is_inner);
    edges_[number].first_half = first_half;
  }

  /// Halves an edge for as long as it needs, and lists its vertices after `start`, which is an end.
  void walk(std::uint32_t number, std::uint32_t start, std::vector<std::uint32_t>& vertices) {
    const bool is_forward = edges_[number].from == start;
    if (edges_[number].length2 == 0)
      return vertices.push_back(is_forward ? edges_[number].to : edges_[number].from);
    halve(number);
    const std::uint32_t first_half = edges_[number].first_half;
    walk(first_half + (is_forward ? 0 : 1), start, vertices);
    walk(first_half + (is_forward ? 1 : 0), vertices.back(), vertices);
  }

  /// Makes a needle into one strip, from its tip to its short edge `base`. Halving would make three
  /// needles of half the length, and so far more triangles than it has pixels.
  void make_strip(const Triangle& needle, std::size_t base) {
    const std::uint32_t tip = needle.corners[(base + 2) % 3];
    std::vector<std::uint32_t> left;
    std::vector<std::uint32_t> right;
    walk(needle.edges[(base + 2) % 3], tip, left);
    walk(needle.edges[(base + 1) % 3], tip, right);
    const auto from_tip = [&](std::uint32_t vertex) { return length(point(vertex) - point(tip)); };
    result_.triangles.push_back({tip, left[0], right[0]});
    for (std::size_t l = 0, r = 0; l + 1 < left.size() || r + 1 < right.size();) {
      const bool steps_left =
          r + 1 == right.size() ||
          (l + 1 < left.size() && from_tip(left[l + 1]) < from_tip(right[r + 1]));
      result_.triangles.push_back({left[l], steps_left ? left[l + 1] : right[r + 1], right[r]});
      ++(steps_left ? l : r);
    }
  }

  /// Splits a triangle across the longest of its edges that are too long, and recurses.
  void split(const Triangle& triangle) {
    const auto& [corners, edges] = triangle;
    const auto* longest = std::ranges::max_element(
        edges, {}, [&](std::uint32_t edge) { return edges_[edge].length2; });
    if (edges_[*longest].length2 == 0) return result_.triangles.push_back(corners);
    for (std::size_t base = 0; base < 3; ++base) {
      const Vec3f side = point(corners[(base + 1) % 3]) - point(corners[base]);
      if (edges_[edges[base]].length2 == 0 && 64 * dot(side, side) < edges_[*longest].length2)
        return make_strip(triangle, base);
    }
    const auto i = static_cast<std::size_t>(longest - edges.begin());
    const auto [a, b, c] = Corners{corners[i], corners[(i + 1) % 3], corners[(i + 2) % 3]};
    outward_ = cross(point(b) - point(a), point(c) - point(a));
    if (dot(outward_, point(a)) < 0) outward_ = -outward_;

    halve(*longest);
    const Edge whole = edges_[*longest];
    const std::uint32_t middle = edges_[whole.first_half].to;
    const std::uint32_t from_a = whole.first_half + (whole.from == a ? 0 : 1);
    const std::uint32_t from_b = whole.first_half + (whole.from == a ? 1 : 0);
    const std::uint32_t across = add_edge(middle, c, true);
    // Beside an edge that stays whole, ever thinner slivers would never make the others shorter.
    for (const std::uint32_t edge : edges) {
      const Vec3f side = point(edges_[edge].to) - point(edges_[edge].from);
      if (edges_[edge].length2 == 0 && edges_[across].length2 <= dot(side, side))
        edges_[across].length2 = 0;
    }
    split({{a, middle, c}, {from_a, across, edges[(i + 2) % 3]}});
    split({{middle, b, c}, {from_b, edges[(i + 1) % 3], across}});
  }

  std::optional<float> radius_;
  const EdgeMeasure& measure_;
  Tessellation& result_;
  std::vector<Edge> edges_;  ///< of one face
  Vec3f outward_{};          ///< of the triangle that is being split, if the shape is convex
};

}  // namespace

Tessellation tessellate(const Shape& shape, int sides, const EdgeMeasure& measure,
                        std::size_t expected_triangles) {
  Tessellation result;
  Bisector bisector(shape, measure, expected_triangles, result);
  for (int part = 0; part < shape.part_count(); ++part) {
    for_each_base_face(shape, part, sides, [&](const BaseFace& face) { bisector.add(face); });
    result.first_vertices.push_back(result.vertices.size());
    result.first_triangles.push_back(result.triangles.size());
  }
  return result;
}

}  // namespace veneer
