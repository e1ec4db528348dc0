#include "modelling/stage.hpp"

namespace veneer::test {
namespace {

std::string instance_of(const std::string& name, const std::string& more = {}) {
  return filled(R"({"type": "instance", "of": "$", $},)", name, more);
}

std::string repeat(int count, const std::string& object, const std::string& more = {}) {
  return filled(R"({"type": "repeat", "count": $, "object": $ $},)", count, object, more);
}

/// Shapes s0 to s`levels`, each of which holds the next `times` over.
std::string nested_shapes(int levels, int times, const std::string& type = "group") {
  std::string shapes = filled(R"("s$": {"type": "sphere"},)", levels);
  for (int i = 0; i < levels; ++i)
    shapes +=
        filled(R"("s$": $)", i, holder(type, repeated(instance_of(filled("s$", i + 1)), times)));
  return with_objects(instance_of("s0"), R"("shapes": {)" + shapes + "}");
}

TEST_CASE("an instance has its own place, and its material replaces only the shape's topmost") {
  const std::string shapes =
      R"("shapes": {"pair": )" +
      holder("group", box({0, 0, 0}, {1, 1, 1}) + box({1, 0, 0}, {2, 1, 1}, painted(blue)),
             painted(red) + R"(, "transform": [{"scale": 2}])") +
      "}";
  const Shot shot{
      .objects = holder(
          "group",
          instance_of("pair") +
              instance_of("pair", painted(green) + R"(, "transform": [{"translate": [4, 0, 0]}])"),
          painted(grey(1))),
      .camera = looking({4, 1, 9}, {4, 1, 0}, 2),
      .ambient = "1",
      .width = 4,
      .height = 1};
  const std::array colors{red, blue, green, blue};
  CHECK(pixels_off(
            picture_from(with_keys(shot, shapes)), [&](int x, int /*y*/) { return colors[x]; },
            0) == 0);
}

TEST_CASE("copy i of a repeat gets its step i times, and can read i") {
  // Each step doubles the place and adds 1, which gives 0, 1, 3 and 7.
  const Shot shot{.objects = repeat(4, box({0, 0, 0}, {0.1, 1, 1}, R"("material": "= (i + 1)/8")"),
                                    R"("step": [{"scale": [2, 1, 1]}, {"translate": [1, 0, 0]}])"),
                  .camera = looking({3.55, 0.5, 9}, {3.55, 0.5, 0}, 1),
                  .ambient = "1",
                  .width = 8,
                  .height = 1};
  const std::array levels{1, 2, 0, 3, 0, 0, 0, 4};
  CHECK(pixels_off(
            shot.picture(), [&](int x, int /*y*/) { return grey(levels[x] / 8.0); }, 1e-6) == 0);
}

TEST_CASE("a repeat within a repeat can read both indices, in formulas too") {
  const std::string tile = box({0, 0, 0}, {1, 1, 1},
                               R"("material": {"type": "formula", "expression": "[i/4, j/4, k]"})");
  const Shot shot{.objects = repeat(3, repeat(3, tile, R"("step": [{"translate": [1, 0, 0]}])"),
                                    R"("index": "j", "step": [{"translate": [0, -1, 0]}])"),
                  .camera = looking({1.5, -0.5, 9}, {1.5, -0.5, 0}, 3),
                  .ambient = "1",
                  .width = 3};
  CHECK(pixels_off(
            picture_from(with_keys(shot, R"("variables": {"k": 0.3, "i": 9})")),
            [](int x, int y) {
              return Vec3d{x / 4.0, y / 4.0, 0.3};
            },
            1e-6) == 0);
}

TEST_CASE("a shape is made once, however its copies are moved and painted") {
  const std::string vase =
      R"({"type": "lathe", "profile": [[1, 0], [2, 1]], "material": "= i/9", "transform": [{"translate": ["= i", 0, 0]}]},)";
  const LoadedScene loaded = load_scene_text(with_objects(repeat(9, vase)));
  REQUIRE(loaded.scene.world->instances().size() == 9);
  CHECK(&loaded.scene.world->instance(0).body() == &loaded.scene.world->instance(8).body());
  CHECK(loaded.scene.describe(8) == "the lathe at scene:1, in copy 8 of the repeat at scene:1");
}

TEST_CASE("a group that is shared looks as it does when it is written out") {
  const std::string integrator = GENERATE(any_integrator());
  const std::string pair =
      repeat(16, R"({"type": "sphere", "radius": 0.06, "center": [0.45, 0, 0]},)",
             R"("step": [{"rotate": 22.5, "axis": [0, 1, 0]}])");
  const std::string shapes =
      R"("shapes": {"beads": )" + pair + R"("thing": )" +
      holder(
          "group",
          box({-0.4, -0.1, -0.4}, {0.4, 0, 0.4},
              R"("material": {"type": "noise", "seed": "object"})") +
              R"({"type": "disc", "radius": 0.35, "material": {"type": "lambertian", "color": [1, 0, 0], "opacity": 0.5}},
             {"type": "mesh", "filename": "meshes/ball.obj", "transform": [{"scale": 0.15}, {"translate": [0.2, 0.2, 0]}]},)" +
              holder("difference",
                     box({-0.3, 0, 0}, {0, 0.3, 0.3}) +
                         R"({"type": "sphere", "center": [0, 0.3, 0.3], "radius": 0.2})",
                     R"("material": {"type": "wood"})") +
              repeat(4, instance_of("beads"), R"("step": [{"translate": [0, 0.1, 0]}])")) +
      "}";
  // Only the first six copies are near enough to see, or to cast shadows.
  const auto scene_of = [&](int count) {
    const std::string copy = instance_of(
        "thing",
        R"("material": "= [mod(i, 3)/3, 0.8, 0.5]", "transform": [{"rotate": "= 40*i", "axis": [0, 1, 0.2]},
        {"translate": "= i < 6 ? [mod(i, 3), 0, floor(i/3)] : [i, -99, 0]"}])");
    const Shot shot{
        .objects = repeat(count, copy),
        .lights = R"({"type": "point", "position": [3, 5, 2]})",
        .camera = R"("position": [1, 2, 4], "look_at": [1, 0, 0.5], "vertical_fov": 40)",
        .width = 96,
        .filter = true};
    // Each further bounce among the beads would magnify the rounding.
    return with_keys(under(integrator, shot, R"("max_depth": 2)"), shapes);
  };
  CHECK(load_scene_text(scene_of(400), project_file("scenes")).scene.world->instances().size() ==
        400);
  const Image written_out = picture_from(scene_of(6));
  CHECK(pixels_off(written_out, grey(0), 0.05) > 1500);
  CHECK(pixels_off(picture_from(scene_of(400)), written_out, 0.005) <=
        4);  // an edge may round the other way
}

TEST_CASE("ten million shapes take a hundred thousand objects") {
  const std::string row = repeat(100, box({0, 0, 0}, {0.5, 0.5, 1}, R"("material": "= i/100")"),
                                 R"("step": [{"translate": [0, 1, 0]}])");
  const Shot shot{.objects = repeat(100'000, row, R"("step": [{"translate": [1, 0, 0]}])"),
                  .camera = looking({99'999.25, 37.25, 9}, {99'999.25, 37.25, 0}),
                  .ambient = "1"};
  CHECK(shot.color().x == Approx(0.37));
}

TEST_CASE("an included file gives its shapes and variables") {
  const TempFolder folder;
  folder.write(
      "pieces.json",
      R"({"variables": {"r": "= 2*size"}, "shapes": {"ball": {"type": "sphere", "radius": "= r"}}})");
  const std::string scene = with_objects(
      instance_of("ball"), R"("include": ["pieces.json"], "variables": {"size": 1.5})");
  CHECK(load_scene_text(scene, folder.path()).scene.world->instance(0).body().sphere_radius() == 3);
  check_mistakes(
      {{R"({"include": ["pieces.json"], "variables": {"size": 1, "r": 1}})", "already taken"},
       {R"({"include": ["pieces.json"], "variables": {"size": 1}, "shapes": {"ball": {"type": "box"}}})",
        "already taken"}},
      folder.path());
}

TEST_CASE("faults in reuse are named") {
  check_mistakes({
      {with_objects(instance_of("pwan"), R"("shapes": {"pawn": {"type": "sphere"}})"),
       R"(did you mean "pawn")"},
      {R"({"shapes": {"a": )" + holder("group", instance_of("b")) + R"("b": )" +
           repeat(2, instance_of("a")) + "}}",
       R"(cycle: "a" → "b" → "a")"},
      {R"({"shapes": {"unused": {"type": "sphere", "radius": -1}}})", "above 0"},
      {with_objects(repeat(5, R"({"type": "sphere", "radius": "= 3 - i"},)")),
       R"(not 0, which is the value of "= 3 - i" (where i = 3))"},
      {with_objects(repeat(2, instance_of("a")),
                    R"("shapes": {"a": {"type": "sphere", "radius": "= i"}})"),
       "known only in text that is written inside"},
      {with_objects(repeat(200, R"({"type": "sphere"},)", R"("step": [{"scale": 1000}])")),
       "beyond the limit"},
  });
}

TEST_CASE("reuse that multiplies without end is refused") {
  const std::string ball = R"({"type": "sphere"},)";
  CHECK(errors_in(nested_shapes(7, 10)).empty());
  check_mistakes({
      {nested_shapes(40, 2), "over the limit of 50000000"},
      {nested_shapes(20, 2, "union"), "over the limit of 100000"},
      {with_objects(repeat(100'000, repeat(100'000, ball))), "over the limit of 50000000"},
      {with_objects(repeat(100'000,
                           repeat(100'000, R"({"type": "sphere", "radius": "= 1 + i + j"},)"),
                           R"("index": "j")")),
       "expands past the limit"},
      {with_objects(repeat(100'000, R"({"type": "torus", "radius": "= 1 + i/1000"},)")),
       "expands past the limit"},
      {with_objects(repeat(2000, R"({"type": "plane"},)")), "1000 may be planes"},
      {with_objects(repeat(2'000'000, ball)), "from 0 to 1000000"},
  });
  const std::string nothing = repeat(100'000, repeat(100'000, holder("group", "")));
  CHECK(errors_in(with_objects(nothing + holder("difference", ball + nothing))).empty());
  const std::string lamps =
      repeat(3000, lamp(R"("torus")") + ",", R"("step": [{"translate": [3, 0, 0]}])");
  CHECK_THAT(errors_in(path_traced({.objects = lamps}).text()),
             has_text("limit of 2000000 patches"));
  CHECK_THAT(errors_in(nested_shapes(5000, 1)), has_text("limit of 100 levels"));
}

}  // namespace
}  // namespace veneer::test
