#include "geometry/profile.hpp"
#include "geometry/bounding_box.hpp"

namespace veneer {
namespace {

/// Each segment reaches this far past its ends, so that no ray slips between two.
constexpr float segment_overlap = 0x1p-18f;

/// Rays that are measured from where they pass near both the axis and the middle, which keeps the
/// quadratics' coefficients small. `s` is the distance along them from there.
struct RaysRoundAxis {
  explicit RaysRoundAxis(const Rays& rays) : given(rays) {
    const Vec3 scaled = rays.direction / magnitude(rays.direction);
    speed = length(scaled) * magnitude(rays.direction);
    direction = normalize(scaled);
    across2 = square(direction.x) + square(direction.y);
    const auto to_axis = [&](const Vec3& from) {
      return -(from.x * direction.x + from.y * direction.y) / max(across2, 1e-20f);
    };
    const Float middle = -dot(rays.origin, direction);
    travelled = middle + clamp(to_axis(rays.origin + direction * middle), -2, 2);
    origin = rays.origin + direction * travelled;
    nearest = to_axis(origin);
    moment = origin.x * direction.y - origin.y * direction.x;
  }

  Float s_at(Float t) const { return t * speed - travelled; }
  Float t_at(Float s) const { return (travelled + s) / speed; }
  Float radius2_at(Float s) const {
    return square(origin.x + direction.x * s) + square(origin.y + direction.y * s);
  }

  const Rays& given;
  Float speed;
  Vec3 direction;
  Float across2;
  Float travelled;
  Vec3 origin;
  Float nearest;  ///< the s at which they are nearest to the axis
  Float moment;
};

/// A root has the rounding of the whole shape's size. A step of Newton's method on the rays as they
/// were given leaves only that of the coordinates along the normal, as a thin plate needs.
Float polished(Float t, const Profile::Segment& segment, const RaysRoundAxis& rays) {
  const Vec3 point = rays.given.at(t);
  const Vec3& way = rays.given.direction;
  const Float radius = sqrt(square(point.x) + square(point.y));
  const Float gap =
      (radius - segment.radius) * segment.upward - (point.z - segment.height) * segment.outward;
  const Float widening = (point.x * way.x + point.y * way.y) / max(radius, tiny);
  const Float step = gap / (widening * segment.upward - way.z * segment.outward);
  return select(abs(step) * rays.speed < 4 * segment_overlap, t - step, t);
}

/// The segment's line is n·radius = g, where g = g₀ + g₁s along a ray. Squaring that gives a
/// quadratic in s, whose discriminant has the factor n². With that taken out, a flat ring is no
/// special case.
void cross_band(const Profile::Segment& segment, int number, const RaysRoundAxis& rays, Mask active,
                Crossing& crossing) {
  const auto& [o, d] = std::tie(rays.origin, rays.direction);
  const float n = std::abs(segment.upward);
  const float slope = segment.upward < 0 ? -segment.outward : segment.outward;
  const Float g0 = n * segment.radius + slope * (o.z - segment.height);
  const Float g1 = slope * d.z;
  const Float a = n * n * rays.across2 - square(g1);
  const Float b = n * n * (o.x * d.x + o.y * d.y) - g0 * g1;
  const Float c = n * n * rays.radius2_at(0) - square(g0);
  const Float discriminant =
      square(g0 * d.x - g1 * o.x) + square(g0 * d.y - g1 * o.y) - square(n * rays.moment);
  const Float q = -(b + sign(b) * n * sqrt(discriminant));  // NaN, and so never chosen, on a miss
  for (const Float& s : {q / a, c / q}) {
    const Float along = (sqrt(rays.radius2_at(s)) - segment.radius) * segment.outward +
                        (o.z + d.z * s - segment.height) * segment.upward;
    // Squaring has added the cone's mirror image, on which g is negative.
    const Mask is_on_band = active & (along >= -segment_overlap) &
                            (along <= segment.length + segment_overlap) &
                            (g0 + g1 * s >= -segment_overlap);
    if (any(is_on_band))
      crossing.consider(is_on_band, polished(rays.t_at(s), segment, rays), number);
  }
}

}  // namespace

Profile::Profile(std::span<const Point> points) {
  double whole_length = 0;
  for (std::size_t i = 0; i < points.size(); ++i) {
    bounds_.add(points[i].at);
    if (i > 0) whole_length += length(points[i].at - points[i - 1].at);
  }
  unit_ = std::exp2(std::round(std::log2(std::max(radius(), half_height()))));
  double behind = 0;
  for (std::size_t i = 0; i + 1 < points.size(); ++i) {
    const Vec3d& from = points[i].at;
    const Vec3d& to = points[i + 1].at;
    const double size = length(to - from);
    behind += size;
    if (size == 0 || (from.x == 0 && to.x == 0)) continue;
    const Vec3d way = (to - from) / size;
    const auto tilt = [&](const Vec3d& tangent) {
      return std::clamp(cross(way, tangent).z / std::max(dot(way, tangent), 0.5), -0.5, 0.5);
    };
    const auto as_floats = [](auto... values) { return Segment{static_cast<float>(values)...}; };
    segments_.push_back(as_floats(from.x / unit_, (from.y - middle_height()) / unit_, way.x, way.y,
                                  size / unit_, tilt(points[i].tangent),
                                  tilt(points[i + 1].tangent), (behind - size) / whole_length,
                                  behind / whole_length));
    volume_ +=
        std::numbers::pi / 3 * (to.y - from.y) * (from.x * from.x + from.x * to.x + to.x * to.x);
  }
  table_ = decltype(table_)(segments_.size());
  for (std::size_t i = 0; i < segments_.size(); ++i) table_.set(i, segments_[i]);
  nodes_.reserve(2 * segments_.size());
  add_nodes(0, static_cast<int>(segments_.size()));
}

Bounds Profile::add_nodes(int first, int end) {
  const std::size_t place = nodes_.size();
  nodes_.emplace_back();
  Bounds box;
  if (end - first == 1) {
    const Segment& segment = segments_[first];
    const Vec3d start{segment.radius, segment.height, 0};
    box.add(start);
    box.add(start + Vec3d{segment.outward, segment.upward, 0} * segment.length);
  } else {
    box = add_nodes(first, (first + end) / 2);
    box.add(add_nodes((first + end) / 2, end));
  }
  const Vec3f low = box.low.as<float>() - Vec3f::all(4 * segment_overlap);
  const Vec3f high = box.high.as<float>() + Vec3f::all(4 * segment_overlap);
  nodes_[place] = {low.y,
                   high.y,
                   low.x * std::abs(low.x),
                   high.x * high.x,
                   end - first == 1 ? first : -1,
                   static_cast<int>(nodes_.size())};
  return box;
}

Crossing Profile::intersect(const Rays& given) const {
  const RaysRoundAxis rays(given);
  const Float per_rise = inverse_of(rays.direction).z;
  const Float least = max(rays.s_at(given.start), -8);
  Float most = min(rays.s_at(given.limit), 8);
  Crossing crossing(given);
  for (std::size_t place = 0; place < nodes_.size();) {
    const Node& node = nodes_[place];
    const Float at_low = (node.low - rays.origin.z) * per_rise;
    const Float at_high = (node.high - rays.origin.z) * per_rise;
    const Float from = max(min(at_low, at_high), least);
    const Float to = min(max(at_low, at_high), most);
    // Between the two heights, a ray is farthest from the axis at one of its ends.
    const Mask met = (from <= to) &
                     (rays.radius2_at(min(max(rays.nearest, from), to)) <= node.outer2) &
                     (max(rays.radius2_at(from), rays.radius2_at(to)) >= node.inner2);
    place = any(met) ? place + 1 : node.next;
    if (none(met) || node.segment < 0) continue;
    cross_band(segments_[node.segment], node.segment, rays, met, crossing);
    most = min(most, rays.s_at(crossing.t));
  }
  return crossing;
}

}  // namespace veneer
