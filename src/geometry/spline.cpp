#include "geometry/spline.hpp"

namespace veneer {
namespace {

/// The centripetal form spaces the knots by the roots of the distances, which rules out loops and
/// cusps within a span (Yuksel, Schaefer and Keyser, 2011).
double knot_spacing(const Vec3d& from, const Vec3d& to) { return std::sqrt(length(to - from)); }

/// The velocity of the parabola through three points, at the middle one.
Vec3d velocity_at(const Vec3d& before, const Vec3d& point, const Vec3d& after) {
  const double first = knot_spacing(before, point);
  const double second = knot_spacing(point, after);
  return (point - before) / first + (after - point) / second - (after - before) / (first + second);
}

/// A cubic from 0 to 1, by its ends and its velocities there.
struct HermiteCurve {
  Vec3d from, first_velocity, to, last_velocity;

  Profile::Point at(double t) const {
    const Vec3d quadratic = (to - from) * 3.0 - first_velocity * 2.0 - last_velocity;
    const Vec3d cubic = (from - to) * 2.0 + first_velocity + last_velocity;
    const Vec3d velocity = first_velocity + (quadratic * 2.0 + cubic * (3 * t)) * t;
    Vec3d point = t == 1 ? to : from + (first_velocity + (quadratic + cubic * t) * t) * t;
    point.x = std::max(point.x, 0.0);  // against rounding
    return {point, normalize(length(velocity) > 0 ? velocity : to - from)};
  }

  /// Adds the points after `start`, up to `end`.
  void flatten(double start, double end, double tolerance,
               std::vector<Profile::Point>& points) const {
    constexpr double most_sine = 0.02;
    const Profile::Point first = points.back();
    const Profile::Point last = at(end);
    const Vec3d chord = last.at - first.at;
    const double bend =
        std::max(length(cross(chord, first.tangent)), length(cross(chord, last.tangent)));
    // An arc strays from its chord by a quarter of that.
    if (end - start < 1.5 / 256 || (bend <= 4 * tolerance && bend <= most_sine * length(chord)))
      return points.push_back(last);
    flatten(start, (start + end) / 2, tolerance, points);
    flatten((start + end) / 2, end, tolerance, points);
  }
};

}  // namespace

std::vector<Profile::Point> spline_through(const Outline& outline) {
  const auto count = static_cast<int>(outline.points.size());
  const auto point = [&](int i) -> const OutlinePoint& {
    return outline.points[(i + count) % count];
  };
  // At point i, on the span that leads to its neighbour i + way. A corner has none.
  const auto velocity = [&](int i, int way) -> std::optional<Vec3d> {
    if (point(i).is_repeated) return std::nullopt;
    if (outline.is_loop || (i > 0 && i < count - 1))
      return velocity_at(point(i - 1).at, point(i).at, point(i + 1).at);
    if (point(i).at.x > 0) return std::nullopt;
    const Vec3d& neighbour = point(i + way).at;
    return velocity_at({-neighbour.x, neighbour.y, 0}, point(i).at, neighbour) *
           static_cast<double>(way);
  };

  std::vector<Profile::Point> points;
  for (int i = 0; i < count - (outline.is_loop ? 0 : 1); ++i) {
    const Vec3d& from = point(i).at;
    const Vec3d& to = point(i + 1).at;
    const double spacing = knot_spacing(from, to);
    const std::optional<Vec3d> first = velocity(i, 1);
    const std::optional<Vec3d> last = velocity(i + 1, -1);
    // At a free end the span is a parabola, and with two it is straight.
    const auto at_free_end = [&](const std::optional<Vec3d>& other) {
      return other ? (to - from) * 2.0 - *other * spacing : to - from;
    };
    // The curve stays within its Bézier points, which lie a third of a velocity from each end.
    const auto kept_off_axis = [&](const Vec3d& at, const Vec3d& its_velocity, double way) {
      const double room = 3 * (at.x - 0.6 * std::min(from.x, to.x));
      return -way * its_velocity.x > room ? its_velocity * (room / (-way * its_velocity.x))
                                          : its_velocity;
    };
    const HermiteCurve curve{
        from, kept_off_axis(from, first ? *first * spacing : at_free_end(last), 1), to,
        kept_off_axis(to, last ? *last * spacing : at_free_end(first), -1)};
    points.push_back(curve.at(0));
    curve.flatten(0, 1, 1e-5 * outline.size(), points);
  }
  return points;
}

}  // namespace veneer
