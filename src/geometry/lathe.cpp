#include "geometry/revolved.hpp"
#include "geometry/spline.hpp"

namespace veneer {
namespace {

constexpr std::size_t most_segments = 200'000;

Outline outline_of_lathe(std::vector<Vec3d> given) {
  // An expression such as sin(pi) misses the axis by a rounding error.
  const double slack = 1e-9 * Outline(given).size();
  for (std::size_t i = 0; i < given.size(); ++i) {
    if (given[i].x < -slack) {
      throw KeyError("profile",
                     "this profile crosses its axis: point {} has the radius {:.10g}, and a radius "
                     "cannot be negative; each point is [radius, y]",
                     i + 1, given[i].x)
          .at_item(i);
    }
    if (given[i].x <= slack) given[i].x = 0;
  }
  Outline outline(given);
  if (outline.points.size() < 2)
    throw KeyError("profile", "a profile needs at least two different points, each [radius, y]");
  if (std::ranges::all_of(given, [](const Vec3d& point) { return point.x == 0; }))
    throw KeyError(
        "profile",
        "this profile lies on its axis, so it sweeps out nothing; each point is [radius, y]");
  outline.check_is_simple("profile");
  return outline;
}

/// Whether it runs clockwise round what lies between it and the axis.
bool runs_downward(Outline outline) {
  if (!outline.is_loop) {
    outline.points.push_back({{0, outline.points.back().at.y, 0}, 0});
    outline.points.push_back({{0, outline.points.front().at.y, 0}, 0});
  }
  return outline.area() < 0;
}

/// A spline can swing through a thin wall, though the straight lines between its points do not.
void check_curve(std::span<const Profile::Point> curve, std::vector<KeyError>& warnings) {
  std::vector<Vec3d> points;
  points.reserve(curve.size());
  for (const Profile::Point& point : curve) points.push_back(point.at);
  const Outline outline(points);
  if (const auto contact = outline.first_contact(); contact && contact->crosses) {
    const Vec3d& near = outline.points[contact->later].at;
    const KeyError warning("profile",
                           "the curve through these points crosses itself near [{:.3g}, {:.3g}]; "
                           "add points there, or give one twice to make a corner",
                           near.x, near.y);
    warnings.push_back(warning);
  }
}

std::shared_ptr<const Shape> make_lathe(const Params& params) {
  Outline outline = outline_of_lathe(params.get<std::vector<Vec3d>>("profile"));
  std::vector<OutlinePoint>& points = outline.points;
  if (runs_downward(outline))
    std::reverse(points.begin() + (outline.is_loop ? 1 : 0), points.end());
  for (std::size_t i = 0; i < points.size(); ++i) {
    const bool is_end = !outline.is_loop && (i == 0 || i + 1 == points.size());
    // A curve cannot go on through the axis.
    if (!params.flag("smooth") || (points[i].at.x == 0 && !is_end)) points[i].is_repeated = true;
  }
  const bool is_closed = outline.is_loop || (points.front().at.x == 0 && points.back().at.x == 0);
  const std::vector<Profile::Point> curve = spline_through(outline);
  if (curve.size() > most_segments)
    throw KeyError("profile",
                   "this profile bends so often that it needs more than the limit of {} segments; "
                   "use fewer points, or leave out \"smooth\"",
                   most_segments);
  if (params.flag("smooth")) check_curve(curve, *params.surroundings().warnings);
  return std::make_shared<Revolved>(std::make_shared<Profile>(curve), Vec3d{0, 0, 0},
                                    Vec3d{0, 1, 0}, is_closed, "lathe");
}

}  // namespace

template <>
Type<Shape> declare<Shape, "lathe">() {
  return {
      make_lathe,
      {.summary =
           "A surface of revolution: a profile swept round the y axis. It is a closed solid if the "
           "profile begins and ends at radius 0, or ends where it began. In its default mapping, u "
           "runs round the axis, and v runs from 0 to 1 along the profile, going up the outside.",
       .example = R"({"type": "lathe", "smooth": true,
 "profile": [[0, 0], [0.4, 0], [0.4, 0], [0.75, 0.7], [0.28, 1.5], [0.42, 2]]})",
       .keys = {
           {"profile", Kind::pairs, required,
            "the profile's points in order, each written as [radius, y]"},
           {"smooth", Kind::flag, "false",
            "join the points with a spline and not with straight lines; give a point twice to make "
            "a sharp corner there"},
       }}};
}

}  // namespace veneer
