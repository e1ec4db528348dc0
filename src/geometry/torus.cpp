#include "files/asset_cache.hpp"
#include "geometry/revolved.hpp"

namespace veneer {
namespace {

/// From the inside of the ring, under it, up its outside and over it.
Profile profile_of_torus(double radius, double tube_radius) {
  constexpr int segments = 720;
  // A tube that is wider than the ring keeps only its outer skin, as an apple does.
  const double reach = std::acos(std::max(-radius / tube_radius, -1.0));
  std::vector<Profile::Point> points;
  points.reserve(segments + 1);
  for (int i = 0; i <= segments; ++i) {
    const double angle = reach * (2.0 * i / segments - 1);
    points.push_back(
        {{std::max(radius + tube_radius * std::cos(angle), 0.0), tube_radius * std::sin(angle), 0},
         {-std::sin(angle), std::cos(angle), 0}});
  }
  return Profile(points);
}

std::shared_ptr<const Shape> make_torus(const Params& params) {
  const double radius = params.get<double>("radius");
  const double tube_radius = params.get<double>("tube_radius");
  if (tube_radius < 1e-5 * radius)
    throw KeyError("tube_radius", R"("tube_radius" must be at least 0.00001 times "radius")");
  bool is_new = false;
  const auto profile = params.surroundings().shapes->get<Profile>(
      fmt::format("torus {} {}", radius, tube_radius), [&] {
        is_new = true;
        return profile_of_torus(radius, tube_radius);
      });
  const auto torus = std::make_shared<Revolved>(profile, params.vector("center"),
                                                params.vector("axis"), true, "torus");
  if (!is_new) torus->count_no_pieces();
  return torus;
}

}  // namespace

template <>
Type<Shape> declare<Shape, "torus">() {
  return {
      make_torus,
      {.summary =
           "A doughnut-shaped ring. In its default mapping, u runs round the axis and v runs round "
           "the tube, starting on the inside of the ring and passing underneath first.",
       .example =
           R"({"type": "torus", "center": [0, 1, 0], "axis": [0, 1, 1], "radius": 0.8, "tube_radius": 0.3})",
       .keys = {
           {"center", Kind::point, "[0, 0, 0]", "its centre"},
           {"axis", Kind::direction, "[0, 1, 0]", "the direction through its hole"},
           {"radius", Kind::number, "1", "the distance from its centre to the middle of the tube",
            positive},
           {"tube_radius", Kind::number, "0.25", "the radius of the tube", positive},
       }}};
}

}  // namespace veneer
