#include "geometry/facet.hpp"
#include "geometry/flat_shape.hpp"
#include "geometry/shape_loops.hpp"

namespace veneer {
namespace {

using Points = std::vector<Vec3d>;

Vec3d centroid(const Points& p) { return (p[0] + p[1] + p[2]) / 3.0; }

Bounds bounds_from_centroid(const Points& points) {
  Bounds bounds;
  for (const Vec3d& point : points) bounds.add(point - centroid(points));
  return bounds;
}

std::optional<AtVertices> in_every_lane(const std::optional<Points>& values,
                                        const Vec3d& from = {0, 0, 0}) {
  if (!values) return std::nullopt;
  const auto vertex = [&](int i) { return broadcast(((*values)[i] - from).as<float>()); };
  return AtVertices{vertex(0), vertex(1), vertex(2)};
}

class Triangle final : public FlatShape {
 public:
  Triangle(const Points& p, std::optional<Points> uvs, std::optional<Points> normals)
      : FlatShape(centroid(p), bounds_from_centroid(p), cross(p[1] - p[0], p[2] - p[0]), nullptr),
        weights_(p[0] - centroid(p), p[1] - p[0], p[2] - p[0]),
        vertices_(p),
        uvs_(std::move(uvs)),
        normals_(std::move(normals)) {}

  Crossing intersect(const Rays& rays) const override {
    return cross_plane(rays, [&](const Vec3& point, Float slack) {
      return weights_.is_in_triangle(weights_.to_local(point), slack);
    });
  }
  const ShapeLoops* loops() const override { return &loops_over<Triangle>; }

  LocalHit local_hit(const Vec3& point, const Hits& /*hits*/, Mask /*active*/) const override {
    return facet(point).local_hit();
  }

  ShadingGeometry shading_geometry(const LocalHit& local, const DualVec& point,
                                   const Hits& /*hits*/, Mask /*active*/) const override {
    return facet(local.point).shading_geometry(local, point, in_every_lane(uvs_));
  }

  std::vector<Patch> patches(int /*part*/) const override {
    const Points& p = *vertices_;
    return {triangle_patch({p[0] - center(), p[1] - center(), p[2] - center()},
                           normals_ ? centroid(*normals_) : Vec3d::all(0), 0)};
  }

  const TexCoordMapper& own_mapper(int /*part*/) const override {
    return uvs_ ? vertex_mapper() : barycentric_mapper();
  }

 private:
  Facet facet(const Vec3& point) const {
    const Vec3 b = weights_.to_local(point);
    return {*in_every_lane(vertices_, center()), in_every_lane(normals_), b.x, b.y};
  }

  EdgeFrame weights_;
  std::optional<Points> vertices_;
  std::optional<Points> uvs_;
  std::optional<Points> normals_;
};

std::shared_ptr<const Shape> make_triangle(const Params& params) {
  const auto& p = params.get<Points>("vertices");
  if (parallel(p[1] - p[0], p[2] - p[0])) {
    throw KeyError("vertices", "the vertices lie on one line, so the triangle has no area");
  }
  std::optional<Points> normals = params.find<Points>("normals");
  for (int i = 0; normals && i < 3; ++i) {
    if (length((*normals)[i]) == 0) throw KeyError("normals", "normal {} has no length", i + 1);
    (*normals)[i] = normalize((*normals)[i]);
  }
  return std::make_shared<Triangle>(p, params.find<Points>("uvs"), normals);
}

}  // namespace

template <>
Type<Shape> declare<Shape, "triangle">() {
  return {
      make_triangle,
      {.summary =
           "A triangle. Its default mapping is `vertex` if it has `uvs`, and `barycentric` if not.",
       .example = R"({"type": "triangle", "vertices": [[-1, 0, 0], [1, 0, 0], [0, 2, 0]]})",
       .keys = {
           {"vertices", Kind::corners, required,
            "its three corners, in anticlockwise order as seen from the front"},
           {"uvs", Kind::corner_uvs, no_default, "texture coordinates at the vertices"},
           {"normals", Kind::corners, no_default, "normals at the vertices, for smooth shading"},
       }}};
}

}  // namespace veneer
