#include "geometry/box.hpp"
#include "geometry/mesh_builder.hpp"

namespace veneer {
namespace {

/// The points at one distance from a smaller box, its core. A face is one of the 26 regions round
/// that: for each axis, a digit of base 3 says whether it lies below the core, beside it or above
/// it.
class RoundedBox final : public AnalyticShape {
 public:
  RoundedBox(const Vec3d& center, const Vec3d& half, double rounding)
      : AnalyticShape(center, Bounds::around_origin(half)),
        half_(half.as<float>()),
        core_((half - Vec3d::all(rounding)).as<float>()),
        rounding_(static_cast<float>(rounding)),
        mapper_(half_ * 2.0f) {}

  Crossing intersect(const Rays& rays) const override {
    Crossing crossing(rays);
    const BoxSpan span(rays, broadcast(half_));
    const Mask near = span.exists() & (span.exit > rays.start) & (span.entry < rays.limit);
    if (none(near)) return crossing;
    // From within the sharp box, the steps are not lost in the rounding of a large t.
    const Float middle = (span.entry + span.exit) * 0.5f;
    const BoxSpan again({rays.at(middle), rays.direction}, broadcast(half_));
    for (const float way : {1.0f, -1.0f}) {
      const Rays inward{rays.at(middle), rays.direction * way};
      Mask meets = near & (crossing.t == infinity);
      const Float t = first_meeting(inward, way > 0 ? again.entry : -again.exit, meets);
      const Vec3 sides = sides_of(inward.at(t));
      crossing.consider(meets, middle + t * way, to_int(dot(sides, Vec3f{1, 3, 9}) + 13));
    }
    return crossing;
  }

  LocalHit local_hit(const Vec3& point, const Hits& hits, Mask /*active*/) const override {
    const Vec3 sides = sides_of_face(hits.face);
    const Vec3 beyond = sides * max(sides * point - core_, Vec3::all(0));
    const Vec3 normal = normalize_or(beyond / rounding_, normalize_or(sides, {0, 1, 0}));
    const Vec3 on_core = sides * core_ + (Vec3::all(1) - abs(sides)) * point;
    return {on_core + normal * rounding_, normal};
  }

  ShadingGeometry shading_geometry(const LocalHit& local, const DualVec& point, const Hits& hits,
                                   Mask /*active*/) const override {
    const Vec3 curvature = abs(sides_of_face(hits.face)) / rounding_;
    return {with_derivatives(local.normal, dx_of(point) * curvature, dy_of(point) * curvature)};
  }

  /// A whole tube for each edge and a whole sphere for each corner, of which only a share is used.
  std::vector<Patch> patches(int /*part*/) const override {
    std::vector<Patch> all;
    all.reserve(27);
    for (int face = 0; face < 27; ++face) all.push_back(patch_of(face));
    return all;
  }
  bool has_spare_patches() const override { return true; }

  std::shared_ptr<const Shape> as_mesh() const override {
    MeshBuilder mesh;
    for (const Vec3d& axis : {Vec3d{1, 0, 0}, Vec3d{0, 1, 0}, Vec3d{0, 0, 1}}) {
      add_side(axis, mesh);
      add_side(-axis, mesh);
    }
    return mesh.finish(mapper_.name(), center(), volume());
  }

  const TexCoordMapper& own_mapper(int /*part*/) const override { return mapper_; }
  bool is_closed() const override { return true; }

  /// By Steiner's formula.
  std::optional<double> volume() const override {
    const auto [x, y, z] = core_.as<double>() * 2.0;
    const double r = rounding_;
    return x * y * z + 2 * r * (x * y + y * z + z * x) +
           std::numbers::pi * r * r * (x + y + z + 4 * r / 3);
  }

 private:
  /// Newton's method on the distance to the surface, from a t outside it. That distance is convex
  /// along a line, so no step goes too far, and a line misses if the distance stops falling.
  Float first_meeting(const Rays& rays, Float t, Mask& meets) const {
    Mask open = meets;
    for (int step = 0; step < 32 && any(open); ++step) {
      const Vec3 point = rays.at(t);
      const Vec3 beyond =
          (point - min(max(point, broadcast(-core_)), broadcast(core_))) / rounding_;
      const Float size = length(beyond);
      const Float distance = (size - 1) * rounding_;
      const Float descent = -dot(beyond, rays.direction) / size;
      open &= distance * size > dot(abs(beyond), half_) * 0x1p-22f;
      meets &= !(open & !(descent > 0));
      open &= meets;
      t = select(open, t + distance / descent, t);
    }
    return t;
  }

  /// −1, 0 or 1 for each axis.
  Vec3 sides_of(const Vec3& point) const {
    const auto side = [](Float x, float core) { return select(abs(x) >= core, sign(x), 0.0f); };
    return {side(point.x, core_.x), side(point.y, core_.y), side(point.z, core_.z)};
  }

  static Vec3 sides_of_face(Int face) {
    const Vec3 rest = floor(Vec3f{1, 1 / 3.0f, 1 / 9.0f} * (to_float(face) + 0.5f));
    return {rest.x - 3 * rest.y - 1, rest.y - 3 * rest.z - 1, rest.z - 1};
  }

  Patch patch_of(int face) const {
    const Vec3d sides = in_lane(sides_of_face(face), 0).as<double>();
    const Vec3d core = core_.as<double>();
    const Vec3d middle = sides * core;
    std::vector<Vec3d> edges;  // of the core, beside which it lies
    for (const Vec3d& axis : {Vec3d{1, 0, 0}, Vec3d{0, 1, 0}, Vec3d{0, 0, 1}}) {
      if (dot(sides, axis) == 0) edges.push_back(axis * core * 2.0);
    }
    if (edges.empty())
      return {Patch::Kind::sphere, scaling(Vec3d::all(rounding_)).then(translation(middle)), face};
    if (edges.size() == 3 || length(edges.front()) * length(edges.back()) == 0)
      return {Patch::Kind::square, scaling({0, 0, 0}), face};
    if (edges.size() == 1)
      return {Patch::Kind::tube, Patch::round_frame(middle - edges[0] * 0.5, edges[0], rounding_),
              face, 1};
    if (dot(cross(edges[0], edges[1]), sides) < 0) std::swap(edges[0], edges[1]);
    return Patch::flat(Patch::Kind::square,
                       middle + sides * rounding_ - (edges[0] + edges[1]) * 0.5, edges[0], edges[1],
                       face);
  }

  /// One flat face, with the nearer half of each edge round it.
  void add_side(const Vec3d& normal, MeshBuilder& mesh) const {
    constexpr int steps = 8;
    const Vec3d up{0, 1 - std::abs(normal.y), -normal.y};
    const Vec3d right = cross(up, normal);
    const auto side = [](int line) { return line > steps ? 1.0 : -1.0; };
    const auto lean = [](int line) {
      return static_cast<double>(line > steps ? line - steps - 1 : line - steps) / steps;
    };
    mesh.add_grid(2 * steps + 1, 2 * steps + 1, [&](int column, int row) {
      const Vec3d way = normalize(normal + right * lean(column) + up * lean(row));
      const Vec3d point =
          (normal + right * side(column) + up * side(row)) * core_ + way * rounding_;
      SurfacePoint on_face = on_flat_sheet(broadcast(point.as<float>()).as<Dual>());
      on_face.normal = broadcast(normal.as<float>());
      return MeshBuilder::Vertex{point, way,
                                 in_lane(value_of(mapper_.map(on_face)), 0).as<double>()};
    });
  }

  Vec3f half_;
  Vec3f core_;
  float rounding_;
  BoxMapper mapper_;
};

}  // namespace

std::shared_ptr<const Shape> rounded_box(const Vec3d& center, const Vec3d& half, double rounding) {
  return std::make_shared<RoundedBox>(center, half, rounding);
}

}  // namespace veneer
