#include "geometry/mesh_builder.hpp"
#include "geometry/outline.hpp"
#include "mesh/polygon.hpp"

namespace veneer {
namespace {

/// The corners from their middle, as seen from above: (x, −z), running anticlockwise.
struct FloorPlan {
  std::vector<Vec3d> corners;
  Bounds bounds;  ///< before they were measured from the middle
  double area;
};

FloorPlan floor_plan_of(std::vector<Vec3d> given) {
  for (Vec3d& point : given) point.y = -point.y;
  Outline outline(given);
  if (outline.points.size() < 3)
    throw KeyError("outline", "an outline needs at least three different points, each [x, z]");
  outline.is_loop = true;
  outline.check_is_simple("outline");
  if (outline.area() < 0) std::reverse(outline.points.begin() + 1, outline.points.end());
  FloorPlan plan{.area = outline.area()};
  for (const OutlinePoint& point : outline.points) plan.bounds.add(point.at);
  for (const OutlinePoint& point : outline.points)
    plan.corners.push_back(point.at - plan.bounds.center());
  return plan;
}

Vec3d raised_to(double y, const Vec3d& corner) { return {corner.x, y, -corner.y}; }

void add_walls(const FloorPlan& plan, double height, MeshBuilder& mesh) {
  const auto corner = [&](std::size_t i) { return plan.corners[i % plan.corners.size()]; };
  std::vector<double> behind{0};
  for (std::size_t i = 0; i < plan.corners.size(); ++i)
    behind.push_back(behind.back() + length(corner(i + 1) - corner(i)));
  for (std::size_t i = 0; i < plan.corners.size(); ++i) {
    const Vec3d normal = normalize(cross(raised_to(0, corner(i + 1) - corner(i)), Vec3d{0, 1, 0}));
    mesh.add_grid(1, 1, [&](int right, int up) {
      return MeshBuilder::Vertex{raised_to((up - 0.5) * height, corner(i + right)),
                                 normal,
                                 {behind[i + right] / behind.back(), static_cast<double>(up), 0}};
    });
  }
}

/// `side` is 1 for the top, and −1 for the bottom.
void add_end(const FloorPlan& plan, double height, double side, MeshBuilder& mesh) {
  const Vec3d size = plan.bounds.high - plan.bounds.low;
  std::vector<std::uint32_t> face;
  face.reserve(plan.corners.size());
  for (const Vec3d& corner : plan.corners) {
    face.push_back(mesh.add(
        MeshBuilder::Vertex{raised_to(side * height / 2, corner),
                            {0, side, 0},
                            {0.5 + corner.x / size.x, 0.5 + side * corner.y / size.y, 0}}));
  }
  if (side < 0) std::ranges::reverse(face);
  Triangulator triangulator;
  for (const Corners& places : triangulator.cut(face, mesh.positions()))
    mesh.add(pick(face, places));
}

std::shared_ptr<const Shape> make_prism(const Params& params) {
  const FloorPlan plan = floor_plan_of(params.get<std::vector<Vec3d>>("outline"));
  const double height = params.get<double>("height");
  MeshBuilder mesh;
  add_walls(plan, height, mesh);
  for (const double side : {1, -1}) add_end(plan, height, side, mesh);
  return mesh.finish("prism", raised_to(height / 2, plan.bounds.center()), plan.area * height);
}

}  // namespace

template <>
Type<Shape> declare<Shape, "prism">() {
  return {
      make_prism,
      {.summary = "A polygon in the xz plane, extruded upward into a solid. In its default "
                  "mapping, u runs once round the sides from the first point, and v runs up them; "
                  "the top and bottom are each mapped from 0 to 1, like the faces of a box.",
       .example = R"({"type": "prism", "height": 1.2,
 "outline": [[-1, -0.8], [1, -0.8], [1, 0], [0, 0], [0, 1], [-1, 1]]})",
       .keys = {
           {"outline", Kind::pairs, required,
            "the polygon's corners in order, clockwise or anticlockwise, each written as [x, z]"},
           {"height", Kind::number, "1", "the y of its top; its bottom is at y = 0", positive},
       }}};
}

}  // namespace veneer
