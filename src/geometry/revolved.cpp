#include "geometry/revolved.hpp"
#include "geometry/mesh_builder.hpp"

namespace veneer {
namespace {

Bounds bounds_of_revolved(const Profile& profile, const Vec3d& unit_axis) {
  const Vec3d rim = Bounds::of_circle(unit_axis, profile.radius()).high;
  return Bounds::around_origin(rim + abs(unit_axis) * profile.half_height());
}

/// How far along its segment a point of the half-plane lies.
template <class Number>
Number distance_along(const Profile::SegmentOf<Float>& segment, const Number& radius,
                      const Number& height) {
  return (radius - segment.radius) * segment.outward + (height - segment.height) * segment.upward;
}

/// The normal, not of unit length, that leans by `tilt` along a segment. `outward` points away from
/// the axis.
template <class Number, class Segment>
Vec<Number> tilted_normal(const Segment& segment, const Number& tilt, const Vec<Number>& outward,
                          const auto& axis) {
  return outward * (tilt * segment.outward + segment.upward) +
         axis * (tilt * segment.upward - segment.outward);
}

Vec3d end_of(const Profile::Segment& segment) {
  return {std::max(segment.radius + double{segment.outward} * segment.length, 0.0),
          segment.height + double{segment.upward} * segment.length, 0};
}

}  // namespace

Revolved::Revolved(std::shared_ptr<const Profile> profile, const Vec3d& origin, const Vec3d& axis,
                   bool is_closed, std::string_view name)
    : AnalyticShape(origin + normalize(axis) * profile->middle_height(),
                    bounds_of_revolved(*profile, normalize(axis))),
      profile_(std::move(profile)),
      frame_(std::nullopt, axis),
      unit_(static_cast<float>(profile_->unit())),
      is_closed_(is_closed),
      pieces_made_(profile_->segments().size()),
      mapper_(given_mapper(name)) {}

Crossing Revolved::intersect(const Rays& rays) const {
  const Affine<float>& axes = frame_.axes();
  return profile_->intersect({axes.transposed(rays.origin) / unit_,
                              axes.transposed(rays.direction) / unit_, rays.limit, rays.start});
}

LocalHit Revolved::local_hit(const Vec3& point, const Hits& hits, Mask active) const {
  const auto segment = profile_->segments_at(select(active, hits.face, Int(0)));
  const Affine<float>& axes = frame_.axes();
  const auto [x, y, height] = axes.transposed(point) / unit_;
  const Vec3 outward = axes.vector(normalize_or({x, y, 0}, {1, 0, 0}));
  const Float along = distance_along(segment, sqrt(x * x + y * y), height);
  const Float tilt = mix(segment.first_tilt, segment.last_tilt, saturate(along / segment.length));
  return {(outward * (segment.radius + segment.outward * along) +
           axes.z * (segment.height + segment.upward * along)) *
              unit_,
          tilted_normal(segment, Float(0), outward, axes.z),
          normalize(tilted_normal(segment, tilt, outward, axes.z))};
}

ShadingGeometry Revolved::shading_geometry(const LocalHit& local, const DualVec& point,
                                           const Hits& hits, Mask active) const {
  const auto segment = profile_->segments_at(select(active, hits.face, Int(0)));
  const DualVec scaled = point / unit_;
  const auto [turn, radius, height] = frame_.locate(on_flat_sheet(scaled));
  const Dual share = distance_along(segment, radius, height) * (1 / segment.length);
  const Dual tilt = segment.first_tilt + share * (segment.last_tilt - segment.first_tilt);
  const Vec3f& axis = frame_.axes().z;
  const DualVec normal =
      normalize(tilted_normal(segment, tilt, normalize(perpendicular_part(scaled, axis)), axis));
  return {select((radius.value > 1e-6f) & (abs(share.value) < 2), normal, local.normal.as<Dual>()),
          given_coordinates({turn, segment.first_v + share * (segment.last_v - segment.first_v),
                             radius * unit_})};
}

std::vector<Patch> Revolved::patches(int /*part*/) const {
  const Vec3d axis = frame_.axes().z.as<double>() * unit_;
  std::vector<Patch> bands;
  bands.reserve(profile_->segments().size());
  for (const Profile::Segment& segment : profile_->segments()) {
    const Vec3d end = end_of(segment);
    Patch band =
        Patch::band(axis * segment.height, segment.radius * unit_, axis * end.y, end.x * unit_,
                    axis * -segment.outward, static_cast<int>(bands.size()));
    band.is_concave = band.kind == Patch::Kind::tube && segment.upward < 0;
    bands.push_back(band);
  }
  return bands;
}

std::shared_ptr<const Shape> Revolved::as_mesh() const {
  constexpr int sides = 128;
  constexpr double cosine_of_a_side = 0.9988;
  const Transform axes = frame_.axes().as<double>();
  const auto segments = profile_->segments();
  const auto ring_at = [&](const Profile::Segment& segment, bool is_end) {
    const Vec3d normal =
        normalize(tilted_normal(segment, double{is_end ? segment.last_tilt : segment.first_tilt},
                                Vec3d{1, 0, 0}, Vec3d{0, 0, 1}));
    const Vec3d at = is_end ? end_of(segment) : Vec3d{segment.radius, segment.height, 0};
    return MeshBuilder::Vertex{Vec3d{at.x < 1e-6 ? 0 : at.x, 0, at.y} * unit_,
                               normal,
                               {0, is_end ? segment.last_v : segment.first_v, at.x * unit_}};
  };

  // A ring for each few degrees that the profile turns, and two in one place for a corner.
  std::vector<MeshBuilder::Vertex> rings{ring_at(segments.front(), false)};
  for (std::size_t i = 1; i < segments.size(); ++i) {
    MeshBuilder::Vertex before = ring_at(segments[i - 1], true);
    const MeshBuilder::Vertex after = ring_at(segments[i], false);
    before.position = after.position;
    const bool is_corner = dot(before.normal, after.normal) < 0.9999;
    if (is_corner) rings.push_back(before);
    if (is_corner || dot(rings.back().normal, after.normal) < cosine_of_a_side)
      rings.push_back(after);
  }
  rings.push_back(ring_at(segments.back(), true));
  if (length(rings.back().position - rings.front().position) < 1e-6 * unit_)
    rings.back().position = rings.front().position;

  MeshBuilder mesh;
  mesh.add_grid(sides, static_cast<int>(rings.size()) - 1, [&](int side, int ring) {
    const Transform turn = rotation(360.0 * (side % sides) / sides, {0, 0, 1}).then(axes);
    const auto& [position, normal, uvw] = rings[ring];
    return MeshBuilder::Vertex{turn.vector(position),
                               turn.vector(normal),
                               {static_cast<double>(side) / sides, uvw.y, uvw.z}};
  });
  return mesh.finish(mapper_->name(), center(), volume());
}

}  // namespace veneer
