#include <nlohmann/json.hpp>

#include "cli/desk.hpp"

namespace veneer::test {
namespace {

TEST_CASE("check reports on every scene, and writes nothing") {
  const Desk desk;
  CHECK(desk.succeed({"check", "ball.json", "life.json"}) == "ball.json: ok\nlife.json: ok\n");
  desk.write("bad.json", "{\"ambient\": [],\n\"lihgts\": []}");
  const Outcome outcome = desk.run({"check", "bad.json", "absent.json", "ball.json"});
  CHECK(outcome.status == 2);
  CHECK(outcome.out == "ball.json: ok\n");
  CHECK_THAT(outcome.err,
             has_text("bad.json:1:13") && has_text("bad.json:2:1") && has_text("absent.json"));
  CHECK(desk.file_count() == 3);
}

TEST_CASE("the colour that probe gives is the pixel's") {
  const Desk desk;
  desk.succeed({"render", "life.json", "-o", "life.exr"});
  const Image picture = desk.picture("life.exr");
  for (int i = 0; i < 16; ++i) {
    const int x = 3 * i;
    const int y = 2 * i;
    const auto probe = nlohmann::json::parse(
        desk.succeed({"probe", "life.json", std::to_string(x), std::to_string(y), "--json"}));
    for (int channel = 0; channel < 3; ++channel) {
      CHECK(probe["color"][channel].get<float>() == picture.pixel(x, y)[channel]);
    }
  }
}

TEST_CASE("probe, --set and sweep understand variables and copies") {
  const Desk desk;
  desk.write("row.json",
             R"({"variables": {"level": 0.25, "twice": "= 2*level"}, "ambient": 1, "lights": [],
    "render": {"resolution": [3, 1], "spp": 1}, "camera": {"type": "orthographic", "position": [2, 0, 5], "look_at": [2, 0, 0], "height": 2},
    "objects": [{"type": "repeat", "count": 3, "step": [{"translate": [2, 0, 0]}], "object": {"type": "sphere", "material": "= twice*i"}}]})");
  const auto probe = nlohmann::json::parse(
      desk.succeed({"probe", "row.json", "2", "0", "--json", "--set", "/variables/level=0.125"}));
  CHECK(probe["variables"]["twice"] == 0.25);
  CHECK(probe["color"][0] == 0.5);
  CHECK(probe["hit"]["placed_by"][0]["copy"] == 2);
  desk.succeed(
      {"sweep", "row.json", "--vary", "/variables/level==min(0.1, 3),0.2", "-o", "row-%d.pfm"});
  CHECK(desk.picture("row-0.pfm").pixel(1, 0)[0] == Approx(0.2));
  CHECK(desk.picture("row-1.pfm").pixel(1, 0)[0] == Approx(0.4));
}

TEST_CASE("probe ignores denoise") {
  const Desk desk;
  desk.write("fine.json", R"json({"render": {"resolution": [32, 24], "spp": 1},
    "objects": [{"type": "sphere", "material": {"type": "formula", "expression": "fract(90*u)"}}]})json");
  const auto color = [&](const std::string& setting) {
    return nlohmann::json::parse(desk.succeed(
        {"probe", "fine.json", "14", "10", "--json", "--set", setting}))["color"]
        .dump();
  };
  CHECK(color("/render/denoise=true") == color("/render/denoise=false"));
}

TEST_CASE("probe gives the hit, or null") {
  const Desk desk;
  const auto hit =
      nlohmann::json::parse(desk.succeed({"probe", "ball.json", "10", "6", "--json"}))["hit"];
  CHECK(hit["position"][0].get<double>() == Approx(0.5));
  CHECK(hit["normal"][2].get<double>() == Approx(std::sqrt(0.75)));
  CHECK(hit["uvw"][0].get<double>() == Approx(7.0 / 12));
  CHECK(hit["object"] == 0);
  CHECK(hit["line"] == 5);
  CHECK(nlohmann::json::parse(desk.succeed({"probe", "ball.json", "0", "0", "--json"}))["hit"]
            .is_null());
  CHECK_THAT(desk.fail({"probe", "ball.json", "17", "0"}), has_text("outside the 17x13 picture"));
}

TEST_CASE("probe tells of textures, bounces, patterns and shadows") {
  const Desk desk;
  CHECK_THAT(desk.succeed({"probe", "life.json", "24", "12"}),
             has_text("the sphere at life.json:6") && has_text("color: marble") &&
                 has_text("mirror ray") && has_text("sample 4 of 4"));
  CHECK_THAT(desk.succeed({"probe", "life.json", "25", "21", "--spp=1", "--no-filter"}),
             has_text("material: checker\n") && has_text(" odd\n") && has_text("shadowed by"));
  CHECK_THAT(desk.succeed({"probe", "ball.json", "0", "0"}),
             has_text("nothing") && has_text("(0, 0, 255)"));
}

/// How many pixels have this value.
std::ptrdiff_t area_of(const Image& picture, std::uint32_t word) {
  return std::ranges::count(picture.words(), word);
}

TEST_CASE("sweep lays out a labelled sheet or grid") {
  const Desk desk;
  const Words sweep{"sweep",
                    "ball.json",
                    "--set=/objects=[]",
                    "--resolution=160x20",
                    "--vary",
                    "/background=#ff0000,[0, 1, 0],#00f"};
  desk.succeed(sweep);
  const Image row = desk.picture("ball-sweep.png");
  for (const std::uint32_t color : {red, green, blue}) CHECK(area_of(row, color) == 3200);
  CHECK(desk.word("ball-sweep.png", row.width() / 2, 15) == green);
  const auto ink = std::ssize(row.words()) - 9600 - area_of(row, 0xffffffff);
  CHECK(ink > 500);

  Words grid = sweep;
  grid.insert(grid.end(), {"--vary", "/render/exposure=0,-30", "-o", "grid.png"});
  desk.succeed(grid);
  CHECK(desk.picture("grid.png").width() == row.width());
  CHECK(area_of(desk.picture("grid.png"), green) == 3200);
  CHECK(area_of(desk.picture("grid.png"), 0xff000000) >= 9600);
}

TEST_CASE("sweep writes numbered frames, and can resume") {
  const Desk desk;
  Words sweep{"sweep",    "ball.json",           "--set=/render/encoding=linear",
              "--vary",   "/background=0:0.4:3", "-o",
              "f%03d.png"};
  desk.succeed(sweep);
  CHECK(desk.word("f000.png", 0, 0) == 0xff000000);
  CHECK(desk.word("f001.png", 0, 0) == 0xff333333);
  CHECK(desk.word("f002.png", 0, 0) == 0xff666666);

  desk.write("f000.png", "finished");
  std::filesystem::remove(desk / "f002.png");
  sweep.emplace_back("--resume");
  desk.succeed(sweep);
  CHECK(desk.bytes("f000.png") == "finished");
  CHECK(desk.word("f002.png", 0, 0) == 0xff666666);

  CHECK_THAT(desk.fail({"sweep", "ball.json", "--vary", "/objects/0/radius=1,-1", "-o", "g%d.png"}),
             has_text("not -1"));
  CHECK_FALSE(desk.has("g0.png"));
}

TEST_CASE("bake draws a type, inline JSON or a scene's texture") {
  const Desk desk;
  desk.succeed(
      {"bake", "coordinates", "-o", "uv.exr", "--resolution", "4x2", "--range", "0,10,8,14"});
  CHECK(desk.picture("uv.exr").pixel(0, 0) == Rgba{1, 13, 0, 1});
  CHECK(desk.picture("uv.exr").pixel(3, 1) == Rgba{7, 11, 0, 1});

  const std::string checker = R"({"type": "checker", "scale": 2, "even": "#f00", "odd": "#00f"})";
  desk.write("lib.json", R"({"textures": {"floor": )" + checker + "}}");
  for (const std::string& texture : {checker, std::string("lib.json:floor")}) {
    desk.succeed({"bake", texture, "-o", "flat.png", "--resolution", "2x2"});
    CHECK(words_of(desk.picture("flat.png")) == std::vector{blue, red, red, blue});
  }
  CHECK_THAT(desk.fail({"bake", "marbel", "-o", "a.png"}), has_text("did you mean \"marble\"?"));
  CHECK_THAT(desk.fail({"bake", "lib.json:flor", "-o", "a.png"}),
             has_text("did you mean \"floor\"?"));
  CHECK_THAT(desk.fail({"bake", "lib.json", "-o", "a.png"}), has_text("lib.json:NAME"));
}

TEST_CASE("describe lists the types, and gives each one's keys") {
  const Desk desk;
  CHECK_THAT(desk.succeed({"describe"}), has_text("  marble ") && has_text("  sphere "));
  CHECK_THAT(desk.succeed({"describe", "lights"}), has_text("  spot ") && !has_text("  marble "));
  CHECK_THAT(desk.succeed({"describe", "Wood"}), has_text("  sharpness ") &&
                                                     has_text("default 8") && has_text("walnut") &&
                                                     has_text("Example:"));
  CHECK(nlohmann::json::parse(desk.succeed({"describe", "box", "--json"}))[0]["keys"][0]["name"] ==
        "min");
  CHECK_THAT(desk.fail({"describe", "marbel"}), has_text("did you mean \"marble\"?"));
}

TEST_CASE("new writes a scene that renders, and never overwrites") {
  const Desk desk;
  desk.succeed({"new", "first.json"});
  desk.succeed({"render", "first.json", "--resolution", "32x18"});
  CHECK(desk.word("first.png", 16, 9) != desk.word("first.png", 0, 0));
  CHECK_THAT(desk.fail({"new", "ball.json"}), has_text("already exists"));
  CHECK(desk.bytes("ball.json") == glowing_ball);
}

}  // namespace
}  // namespace veneer::test
