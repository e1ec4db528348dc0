#include "modelling/stage.hpp"

namespace veneer::test {
namespace {

const std::string askew = R"("transform": [{"rotate": 33, "axis": [0.3, 1, 0.2]}])";

TEST_CASE("a hole as deep as the wall is open to the eye and to light, at any scale or place") {
  const TempFolder folder;
  const Setting setting = GENERATE(from_range(settings));
  const std::string cutter = GENERATE_REF(
      box({-1, -1, 0.1}, {1, 1, 0.4}),
      box({-1, -1, 0}, {1, 1, 0.3},
          R"("transform": [{"rotate": 17, "axis": [0, 0, 1]}, {"translate": [0, 0, 0.1]}])"),
      std::string(R"({"type": "cylinder", "base": [0, 0, 0.1], "top": [0, 0, 0.4]})"),
      std::string(
          R"({"type": "lathe", "profile": [[0, 0.1], [1, 0.1], [1.2, 0.4], [0, 0.4]], "transform": [{"rotate": 90, "axis": [1, 0, 0]}]})"),
      std::string(
          R"({"type": "prism", "outline": [[-3, -1], [3, -1], [0, 3]], "height": 0.3, "transform": [{"rotate": 90, "axis": [1, 0, 0]}, {"translate": [0, 0, 0.1]}]})"),
      box({-1, -1, 0.1}, {1, 1, 0.27}) + box({-1, -1, 0.27}, {1, 1, 0.4}));
  const std::string of_mesh = filled(
      R"({"type": "mesh", "filename": $, "transform": [{"scale": [1, 1, 0.15]}, {"translate": [0, 0, 0.25]}]})",
      folder.write("cube.obj", cube_obj()));
  for (const std::string& hole : {cutter, of_mesh}) {
    CAPTURE(hole, setting.scale, setting.offset);
    const Shot shot{
        .objects = setting.group(
            holder("difference", box({-7, -5, 0.1}, {9, 4, 0.4}, painted(red)) + hole, askew) +
            made_of("1", wall_at(-9))),
        .lights = R"({"type": "directional", "direction": [0, 0, -1]})",
        .camera = setting.camera({0, 0, 30}, {0, 0, 0}, 0.8),
        .width = 64};
    CHECK(pixels_off(shot.picture(), grey(1), 1e-4) == 0);
  }
}

TEST_CASE("rays that run exactly along the axes meet a carved box where they should") {
  // The pixels' centres lie a quarter of a unit from each face.
  const Shot shot{
      .objects = holder("difference", box({-2, -2, -2}, {2, 2, 2}) + box({0, 0, 0}, {2, 2, 2}) +
                                          box({-1, -2, -2}, {0, -1, 2})),
      .camera = looking({0, 0, 9}, {0, 0, 0}, 4),
      .width = 8};
  const auto depth = [](int x, int y) {
    return grey(x >= 4 && y < 4 ? 9 : (x / 2 == 1 && y >= 6 ? 0 : 7));
  };
  CHECK(pixels_off(shot.aov(Aov::depth), depth, 1e-5) == 0);
}

TEST_CASE("a shape less itself is nothing, and with itself is itself") {
  const std::string shape =
      GENERATE(R"({"type": "sphere"},)", R"({"type": "torus"},)",
               R"({"type": "box", "rounding": 0.2},)", R"({"type": "cone"},)");
  CAPTURE(shape);
  const auto depths = [](const std::string& objects) {
    return Shot{.objects = objects, .camera = looking({1, 2, 6}, {0, 0, 0}, 3), .width = 64}.aov(
        Aov::depth);
  };
  CHECK(pixels_off(depths(holder("difference", shape + shape)), grey(0), 0) == 0);
  CHECK(pixels_off(depths(holder("union", shape + shape)), depths(shape), 1e-4) == 0);
  CHECK(pixels_off(depths(holder("intersection", shape + shape)), depths(shape), 1e-4) == 0);
}

TEST_CASE("a cut face has its cutter's material, or else that of what it cuts") {
  const std::string left = box({-2, -1, -1}, {0, 1, 1}, painted(red));
  const std::string right = box({0, -1, -1}, {2, 1, 1}, painted(green));
  const auto groove = [](const std::string& more) { return box({-3, 0, 0}, {3, 2, 2}, more); };
  const std::string both = holder("union", left + right);
  CHECK(color_under(holder("difference", both + groove("")), -1, 0.5) == red);
  CHECK(color_under(holder("difference", both + groove(""), painted(blue)), 1, 0.5) == green);
  CHECK(color_under(holder("difference", both + groove(painted(blue))), 1, 0.5) == blue);
  CHECK(color_under(holder("difference", both + holder("group", groove(""), painted(blue))), 1,
                    0.5) == blue);
  CHECK(color_under(holder("difference", both + groove(painted(blue))), 1, -0.5) == green);
  CHECK(color_under(holder("intersection", both + R"({"type": "sphere", "radius": 0.9})"), -0.3,
                    0) == red);
  // A cutter that only touches a face leaves it alone, and of two that are joined the later shows.
  CHECK(color_under(holder("difference", right + box({0, -1, 1}, {2, 1, 2}, painted(blue))), 1,
                    0) == green);
  CHECK(color_under(holder("union", right + box({0, 0, 0}, {2, 1, 1}, painted(blue))), 1, 0.5) ==
        blue);
  CHECK(color_under(holder("union", box({0, 0, 0}, {2, 1, 1}, painted(blue)) + right), 1, 0.5) ==
        green);
}

TEST_CASE("a solid texture runs on through a cut, wherever the cutter's own space lies") {
  const std::string wood =
      R"("material": {"type": "wood", "preset": "oak"}, "transform": [{"rotate": 20, "axis": [0, 0, 1]}])";
  const auto picture = [](const std::string& objects) {
    return Shot{.objects = objects,
                .camera = looking({0, 0, 9}, {0, 0, 0}, 1),
                .ambient = "1",
                .width = 32,
                .filter = true}
        .picture();
  };
  const std::string saw = box(
      {-1, -1, 0}, {1, 1, 1},
      R"("transform": [{"scale": 3}, {"rotate": 50, "axis": [0, 0, 1]}, {"translate": [0.2, 0, 0.3]}])");
  const Image sawn = picture(holder("difference", box({-1, -1, -1}, {1, 1, 1}, wood) + saw));
  CHECK(pixels_off(sawn, picture(box({-1, -1, -1}, {1, 1, 0.3}, wood)), 1e-3) == 0);
  CHECK(pixels_off(sawn, picture(box({-1, -1, -1}, {1, 1, 1}, wood)), 0.01) > 300);
}

TEST_CASE("carved glass has only the surfaces of the result") {
  const std::string glass = R"("material": {"type": "glass", "absorption": 0.5})";
  const TempFolder folder;
  const std::string inside_out = filled(
      R"({"type": "mesh", "filename": $, "transform": [{"scale": [9, 9, 0.5]}, {"translate": [0, 0, 0.5]}]},)",
      folder.write("cube.obj",
                   cube_obj("f 2 4 3 1\nf 7 8 6 5\nf 5 6 2 1\nf 4 8 7 3\nf 3 7 5 1\nf 6 8 4 2\n")));
  const auto layer = [](double back, double front) { return box({-9, -9, back}, {9, 9, front}); };
  const std::string solid =
      GENERATE_REF(holder("union", layer(0, 0.4) + layer(0.4, 1), glass),
                   holder("union", layer(0, 0.7) + layer(0.2, 1), glass),
                   holder("difference", layer(-1, 2) + layer(1, 2) + layer(-3, 0), glass),
                   holder("intersection", layer(-1, 1) + layer(0, 2), glass));
  // What a slab passes: each way through it halves the light, and each face reflects 4%.
  const double passed = 0.96 * 0.96 * 0.5 / (1 - std::pow(0.04 * 0.5, 2));
  for (const std::string& objects : {solid, holder("union", inside_out + layer(0.2, 0.6), glass)}) {
    CAPTURE(objects);
    CHECK(Shot{.objects = objects + made_of(glowing("1"), wall_at(-2))}.color().x ==
          Approx(passed).epsilon(0.002));
    const Shot shadow{.objects = objects + made_of("1", wall_at(-2)),
                      .lights = light_along_view,
                      .camera = looking({0, 0, -1}, {0, 0, -2})};
    CHECK(shadow.color().x == Approx(passed).epsilon(0.002));
  }
}

TEST_CASE("of two media that overlap, a carved one knows whether it is the smaller") {
  const auto dye = [](double left) {
    return filled(R"("material": {"type": "glass", "ior": 1, "absorption": $})", left);
  };
  const std::string carved =
      holder("difference", box({-2, -2, 0}, {2, 2, 2}) + box({-2, -2, 1}, {2, 2, 2}), dye(0.5));
  const auto through = [&](double half_width) {
    return Shot{.objects = carved + box({-half_width, -half_width, -0.5},
                                        {half_width, half_width, 1.5}, dye(1)),
                .background = "1"}
        .color()
        .x;
  };
  CHECK(through(1.3) == Approx(1).epsilon(0.001));    // 13.5 against 16
  CHECK(through(1.5) == Approx(0.5).epsilon(0.001));  // 18
}

TEST_CASE("a mesh of two shells that overlap is solid in both") {
  const TempFolder folder;
  std::string shells = cube_obj();
  for (int i = 0; i < 8; ++i)
    shells += filled("v $ $ $\n", i % 2 * 2 - 1, (i & 2) - 1, (i & 4) / 2 - 2);
  shells +=
      "f 9 11 12 10\nf 13 14 16 15\nf 9 10 14 13\nf 11 15 16 12\nf 9 13 15 11\nf 10 12 16 14\n";
  const Shot shot{.objects = holder("intersection", filled(R"({"type": "mesh", "filename": $},)",
                                                           folder.write("shells.obj", shells)) +
                                                        box({-0.5, -0.6, 0.2}, {0.5, 0.5, 0.5}))};
  CHECK(rgb(shot.aov(Aov::depth)).x == Approx(4.5));
}

TEST_CASE("one face with a backward normal does not turn a carved mesh inside out") {
  const TempFolder folder;
  const std::string cube = cube_obj(
      "vn 0 0 1\nvn 0 -1 0\nvn 0 1 0\nvn -1 0 0\nvn 1 0 0\n"
      "f 1//1 3//1 4//1 2//1\nf 5//1 6//1 8//1 7//1\nf 1//2 2//2 6//2 5//2\n"
      "f 3//3 7//3 8//3 4//3\nf 1//4 5//4 7//4 3//4\nf 2//5 4//5 8//5 6//5\n");
  const std::string carved = holder(
      "difference",
      filled(R"({"type": "mesh", "filename": $},)", folder.write("cube.obj", cube)) +
          box({0.5, 0.5, 0.5}, {2, 2, 2}),
      R"("material": {"type": "lambertian", "color": 0, "emission": 1, "emission_side": "front"})");
  CHECK(color_under(carved, -0.3, 0.1).x == Approx(1));
}

TEST_CASE("a carved lamp lights evenly what is inside it") {
  const std::string shape = GENERATE(
      R"("union", "objects": [{"type": "sphere", "center": [0, 1, 0], "radius": 2}, {"type": "sphere", "center": [0, 3, 0], "radius": 2}])",
      R"("box", "min": [-2, -1, -2], "max": [2, 3, 2], "rounding": 1.5)");
  CHECK(level_of(path_traced(floor_under(lamp(shape)), R"("max_depth": 0)")) ==
        Approx(0.5).epsilon(0.005));
}

TEST_CASE("a vast box cuts as cleanly as a small one") {
  const auto halved = [](double reach) {
    return Shot{.objects = holder(
                    "difference",
                    R"({"type": "sphere", "radius": 0.1}, {"type": "sphere", "radius": 0.098},)" +
                        box({-reach, 0.01, -reach}, grey(reach))),
                .camera = looking({1, 2, 3}, {0, 0, 0}, 0.22),
                .width = 64}
        .aov(Aov::depth);
  };
  CHECK(pixels_off(halved(1e7), halved(1), 1e-4) == 0);
  // Its cut keeps the whole box's coordinates.
  const Shot cut{.objects = holder("difference",
                                   R"({"type": "sphere"},)" + box({-100, -300, 0}, {900, 700, 1}))};
  CHECK(gap(rgb(cut.aov(Aov::uv)), {0.1, 0.3, 0}) < 1e-5);
}

TEST_CASE("a plate with a thousand holes has them all") {
  const Shot shot{
      .objects =
          R"({"type": "difference", "material": 0, "objects": [{"type": "box", "max": [32, 32, 1]},
      {"type": "repeat", "count": 1024, "object": {"type": "box", "min": [0, 0, 0], "max": [0.5, 0.5, 1], "transform": [{"translate": "= [mod(i, 32), floor(i/32)]"}]}}]})",
      .camera = looking({16, 16, 9}, {16, 16, 0}, 32),
      .background = "1",
      .width = 64};
  CHECK(pixels_off(
            shot.picture(), [](int x, int y) { return grey(x % 2 == 0 && y % 2 == 1 ? 1 : 0); },
            0) == 0);
}

TEST_CASE("an open shape in CSG is refused with its cause, and an empty solid gets a warning") {
  const TempFolder folder;
  folder.write("holed.obj", cube_obj("f 1 3 4 2\nf 5 6 8 7\nf 1 2 6 5\nf 3 7 8 4\nf 1 5 7 3\n"));
  folder.write("twisted.obj",
               cube_obj("f 1 3 4 2\nf 5 6 8 7\nf 1 2 6 5\nf 3 7 8 4\nf 1 5 7 3\nf 6 8 4 2\n"));
  const auto cut_by = [](const std::string& shape) {
    return with_objects(holder("difference", R"({"type": "box"},)" + shape));
  };
  check_mistakes(
      {{cut_by(R"({"type": "plane"})"), "this plane is open: it is flat"},
       {cut_by(holder("group", R"({"type": "cone", "capped": false})")), R"("capped": false)"},
       {cut_by(R"({"type": "lathe", "profile": [[0, 0], [1, 1]]})"), "begin and end at radius 0"},
       {cut_by(R"({"type": "mesh", "filename": "holed.obj"})"), "only one face, near (1, "},
       {cut_by(R"({"type": "mesh", "filename": "twisted.obj"})"), "wind in opposite ways"},
       {with_objects(holder("union", "")), "nothing to work on"}},
      folder.path());
  CHECK_THAT(warnings_of({.objects = holder("intersection", box({0, 0, 0}, {1, 1, 1}) +
                                                                box({2, 0, 0}, {3, 1, 1}))}),
             has_text("is empty"));
}

}  // namespace
}  // namespace veneer::test
