#include "modelling/stage.hpp"

namespace veneer::test {
namespace {

Vec3d seen(Aov aov, const std::string& shape, const Vec3d& from, const Vec3d& at) {
  return rgb(Shot{.objects = made_of("1", shape), .camera = looking(from, at)}.aov(aov));
}

/// Of a shape round the y axis, at some height.
double radius_at(const std::string& shape, double y) {
  return 9 - seen(Aov::depth, shape, {0, y, 9}, {0, y, 0}).x;
}

const std::string square_prism =
    R"("prism", "height": 2, "outline": [[-1, 1], [-1, -1], [1, -1], [1, 1]])";

TEST_CASE("each new shape has its own mapping") {
  const auto [shape, from, at, expected] = GENERATE(table<std::string, Vec3d, Vec3d, Vec3d>({
      {R"("torus")", {0, 0, 9}, {0, 0, 0}, {0.5, 0.5, 1.25}},
      {R"("torus")", {1, 9, 0}, {1, 0, 0}, {0.75, 0.75, 1}},
      {R"("lathe", "profile": [[0, 0], [1, 0], [1, 2], [0, 2]])",
       {9, 0.5, 0},
       {0, 0.5, 0},
       {0.75, 1.5 / 4, 1}},
      {R"("lathe", "profile": [[0, 2], [1, 2], [1, 0], [0, 0]])",
       {9, 0.5, 0},
       {0, 0.5, 0},
       {0.75, 1.5 / 4, 1}},
      {square_prism, {0.5, 0.5, 9}, {0.5, 0.5, 0}, {1.5 / 8, 0.25, 0}},
      {square_prism, {0.5, 9, -0.8}, {0.5, 0, -0.8}, {0.75, 0.9, 0}},
      {R"("cone", "apex": [0, 2, 0], "top_radius": 0.5)",
       {0, 0.5, 9},
       {0, 0.5, 0},
       {0.5, 0.25, 0.875}},
      {R"("box", "rounding": 0.2)", {0.9, 0.3, 9}, {0.9, 0.3, 0}, {0.9, 0.3, 0}},
  }));
  CAPTURE(shape);
  CHECK(gap(seen(Aov::uv, shape, from, at), expected) < 1e-4);
}

TEST_CASE("a smooth profile runs through its points, and follows a circle that they lie on") {
  std::string points;
  for (int i = 0; i <= 12; ++i)
    points += filled(R"x(["= sin(pi*$/12)", "= -cos(pi*$/12)"],)x", i, i);
  const std::string ball = filled(R"("lathe", "smooth": true, "profile": [$])", points);
  CHECK(radius_at(ball, 0.5) == Approx(std::sqrt(0.75)).margin(1e-5));
  for (const double y : {-0.97, -0.4, 0.13, 0.8}) {
    const Vec3d on_sphere{0, y, std::sqrt(1 - y * y)};
    CHECK(radius_at(ball, y) == Approx(on_sphere.z).margin(5e-4));
    CHECK(gap(seen(Aov::normal, ball, {0, y, 9}, {0, y, 0}), on_sphere) < 3e-3);
  }
  CHECK(gap(seen(Aov::normal, ball, {0, 9, 0}, {0, 0, 0}), {0, 1, 0}) < 1e-4);
}

TEST_CASE("a point that is given twice is a corner of a smooth profile") {
  const std::string lathe = R"("lathe", "smooth": true, "profile": [[1, 0], [2, 1], $ [1, 2]])";
  CHECK(radius_at(filled(lathe, "[2, 1],"), 0.5) == Approx(1.5));
  CHECK(radius_at(filled(lathe, ""), 0.5) == Approx(1.75));  // the parabola through the three
}

TEST_CASE("a spline keeps a thin stem, and a warning says if it swings through a wall") {
  const std::string goblet =
      R"("lathe", "smooth": true, "profile": [[0.5, 0.05], [0.05, 0.15], [0.04, 1], [0.5, 1.3]])";
  for (const double y : {0.2, 0.4, 0.6, 0.9})
    CHECK(radius_at(goblet, y) == Approx(0.04).margin(0.016));
  CHECK_THAT(
      warnings_of(
          {.objects = made_of(
               "1",
               R"("lathe", "smooth": true, "profile": [[1, 0], [1, 2], [1, 2], [0.97, 2], [0.97, 2], [0.97, 0.3], [0.2, 0.1]])")}),
      has_text("crosses itself near"));
}

TEST_CASE("a cone may stand on its tip") {
  CHECK(radius_at(R"("cone", "radius": 0, "top_radius": 2)", 0.25) == Approx(0.5));
  check_mistakes({{with_objects(R"({"type": "cone", "radius": 0})"), "must be above 0"}});
}

TEST_CASE("curved shapes neither shadow themselves nor leak, at any scale or place") {
  const Setting setting = GENERATE(from_range(settings));
  const std::string shape = GENERATE(
      R"("torus", "tube_radius": 0.4)", R"("torus", "radius": 1.3, "tube_radius": 0.02)",
      R"("lathe", "smooth": true, "profile": [[0, -1], [1, -0.9], [0.05, 0], [0.8, 1], [0, 1.1]])",
      R"("lathe", "profile": [[0, 0], [1.2, 0], [1.2, 0.001], [0, 0.001]])",
      R"("box", "min": [-1, -0.01, -1], "max": [1, 0.01, 1], "rounding": 0.01)",
      R"("difference", "objects": [{"type": "sphere"}, {"type": "torus", "tube_radius": 0.5}])");
  CAPTURE(shape, setting.scale, setting.offset);
  // A light at the camera reaches all that the camera sees.
  Shot shot{.objects = setting.group(filled(
                R"({"type": $, "transform": [{"rotate": 35, "axis": [1, 2, 0.5]}]})", shape)),
            .lights = setting.lamp({1, 2, 6}),
            .camera = setting.camera({1, 2, 6}, {0, 0, 0}, 25),
            .width = 256};
  const Image with_shadows = shot.picture();
  shot.render = R"("shadows": false)";
  CHECK(pixels_off(with_shadows, grey(0), 0) > 500);
  CHECK(pixels_off(with_shadows, shot.picture(), 0.02) == 0);
}

TEST_CASE("no ray slips between the bands of a torus") {
  const Shot shot{
      .objects = R"({"type": "torus", "tube_radius": 0.6, "material": 0})",
      .camera = R"("position": [1.2, 0.1, 0], "look_at": [0.6, 0, -1], "vertical_fov": 130)",
      .background = "1",
      .width = 700};
  CHECK(pixels_off(shot.picture(), grey(0), 0) == 0);
}

TEST_CASE(
    "the new shapes give their derivatives, so one filtered sample is near the mean of many") {
  const std::string shape = GENERATE(
      R"("torus", "axis": [0, 1, 2], "radius": 0.3, "tube_radius": 1.2)",
      R"("lathe", "smooth": true, "profile": [[1, -2], [1.6, 0], [1, 2]])",
      R"("prism", "height": 4, "outline": [[-2, 0], [0, 1], [2, 0]], "transform": [{"translate": [0, -2, 0]}])",
      R"("box", "min": [-2, -2, -2], "max": [2, 2, 2], "rounding": 1.8)",
      R"("difference", "objects": [{"type": "box", "min": [-2, -2, -3], "max": [2, 2, 0]}, {"type": "sphere", "radius": 1.5}])");
  const std::string fine = R"({"type": "checker", "scale": 90, "even": 0, "odd": 1})";
  // The texture lies on the shape, or round it and is seen in its mirror.
  const std::string objects = GENERATE_REF(
      made_of(fine, shape), made_of(R"({"type": "phong", "color": 0, "reflect": 1})", shape) +
                                made_of(fine, R"("sphere", "radius": 20)"));
  CAPTURE(objects);
  Shot shot{.objects = objects,
            .camera = looking({0.03, 0.02, 9}, {0.03, 0.02, 0}, 1.4),
            .ambient = "1",
            .width = 24,
            .spp = 256};
  const Image many = shot.picture();
  shot.spp = 1;
  const int unfiltered = pixels_off(shot.picture(), many, 0.15);
  shot.filter = true;
  CHECK(pixels_off(shot.picture(), many, 0.15) < unfiltered / 4);
}

TEST_CASE("the new shapes can be displaced") {
  const auto [shape, radius] = GENERATE(table<std::string, double>({
      {R"("torus", "center": [0, 0.5, 0])", 1.25},
      {R"("lathe", "profile": [[0, 0], [1, 0], [1, 1], [0, 1]])", 1},
      {square_prism, 1},
      {R"("box", "min": [-1, -1, -1], "max": [1, 2, 1], "rounding": 0.3)", 1},
      {R"("cone", "radius": 1, "top_radius": 1)", 1},
  }));
  CAPTURE(shape);
  const Shot shot{
      .objects = made_of(R"({"type": "lambertian", "displacement": 1, "displacement_height": 0.1})",
                         shape),
      .camera = looking({0, 0.5, 9}, {0, 0.5, 0}, 3),
      .width = 65};
  CHECK(9 - rgb(shot.aov(Aov::depth), 32, 32).x == Approx(radius + 0.1).margin(2e-3));
}

TEST_CASE("a shape that cannot exist is refused with its cause") {
  const auto lathe = [](const char* profile) {
    return with_objects(filled(R"({"type": "lathe", "profile": $})", profile));
  };
  const auto prism = [](const char* outline) {
    return with_objects(filled(R"({"type": "prism", "outline": $})", outline));
  };
  check_mistakes({
      {lathe("[[0, 0], [1, 1], [-0.5, 2]]"), "crosses its axis: point 3 has the radius -0.5"},
      {lathe("[[1, 0], [2, 1], [2, 0], [1, 1]]"),
       "crosses itself: the line from point 3 to point 4 meets the one from point 1 to point 2"},
      {lathe("[[0, 0], [0, 1]]"), "lies on its axis"},
      {lathe("[[1, 1], [1, 1]]"), "two different points"},
      {lathe("[[1, 1, 0], [1, 2]]"), "a list of two numbers, not a list of 3"},
      {prism("[[0, 0], [1, 1], [1, 0], [0, 1]]"), "outline crosses itself"},
      {prism("[[0, 0], [1, 1], [2, 2], [2, 0], [1, 1], [0, 2]]"), "crosses or touches itself"},
      {prism("[[0, 0], [1, 0], [2, 0]]"), "crosses or touches itself"},
      {prism("[[0, 0], [1, 0]]"), "three different points"},
      {with_objects(R"({"type": "box", "rounding": 0.6})"), "at most 0.5"},
  });
  std::string ripples;
  for (int i = 0; i < 5000; ++i) ripples += filled("[$, $],", 1 + i % 2 * 0.01, i * 0.001);
  check_mistakes(
      {{with_objects(filled(R"({"type": "lathe", "smooth": true, "profile": [$]})", ripples)),
        "limit of 200000 segments"}});
  CHECK(errors_in(prism("[[0, 0], [1, 0], [2, 0], [2, 1], [0, 0]]")).empty());
}

TEST_CASE("a mesh that is squashed nearly flat can be seen from far away") {
  const TempFolder folder;
  const auto cube = folder.write("cube.obj", cube_obj());
  for (const double thickness : {1e-12, 1e-8, 1e-4}) {
    const Shot shot{
        .objects = filled(
            R"({"type": "mesh", "filename": $, "material": 1, "transform": [{"scale": [1, 1, $]}]})",
            cube, thickness),
        .lights = R"({"type": "point", "position": [0, 0, 1e9]})",
        .camera = looking({0, 0, 1e7}, {0, 0, 0}, 4),
        .width = 4};
    CHECK(pixels_off(shot.picture(), grey(0), 0.5) == 4);
  }
}

TEST_CASE("what a new user guesses at gets a hint that leads to what works") {
  check_mistakes({
      {with_objects(R"({"type": "heightfield"})"), R"("quad" a material with "displacement")"},
      {with_objects(R"({"type": "lathe", "points": []})"), R"(did you mean "profile")"},
      {with_objects(R"({"type": "torus", "minor_radius": 1})"), R"(did you mean "tube_radius")"},
      {with_objects(R"({"type": "box", "bevel": 1})"), R"(did you mean "rounding")"},
      {with_objects(R"({"type": "box", "size": 1})"), "two opposite corners"},
      {with_objects(R"({"type": "cylinder", "top_radius": 1})"), R"(use a "cone")"},
      {with_objects(R"({"type": "sphere", "radius": "1/3"})"), R"(as in "= 1/3")"},
      {with_objects(R"({"type": "sphere", "translate": [0, 1, 0]})"),
       R"("transform": [{"translate")"},
      {with_objects(R"({"type": "sphere", "transform": [{"rotate": [0, 45, 0]}]})"),
       R"("axis": [0, 1, 0])"},
      {with_objects(R"("pawn")", R"("shapes": {"pawn": {"type": "sphere"}})"),
       R"({"type": "instance", "of": "pawn"})"},
      {R"({"shapes": [{"type": "sphere"}]})", R"(did you mean "objects")"},
      {R"({"render": {"gamma": 2.2}})", R"("encoding")"},
      {R"({"materials": {"red": "red"}})", "colours have no names"},
  });
}

}  // namespace
}  // namespace veneer::test
