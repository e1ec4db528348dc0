#include <nlohmann/json.hpp>

#include "cli/desk.hpp"

namespace veneer::test {
namespace {

TEST_CASE("under path, the colour that probe gives is the pixel's") {
  const Desk desk;
  desk.succeed({"render", "life.json", "--integrator=path", "--spp=300", "-o", "life.exr"});
  const Image picture = desk.picture("life.exr");
  for (int i = 0; i < 8; ++i) {
    const auto probe = nlohmann::json::parse(
        desk.succeed({"probe", "life.json", std::to_string(6 * i), std::to_string(4 * i),
                      "--integrator=path", "--spp=300", "--json"}));
    CHECK(probe["samples"].size() == 300);
    CHECK(probe["color"][0].get<float>() == picture.pixel(6 * i, 4 * i)[0]);
  }
}

TEST_CASE("probe tells one path bounce by bounce, and sums up the rest") {
  const Desk desk;
  const Words probe{"probe", "life.json", "24", "28", "--integrator=path", "--spp=64"};
  const std::string text = desk.succeed(probe);
  CHECK_THAT(text, has_text("depth 1") && has_text("light sample: light 0 (point)") &&
                       has_text("MIS weight") && has_text("lobe") && has_text("pdf") &&
                       has_text("the path ends") && has_text("all 64 samples"));
  CHECK(std::ranges::count(text, '\n') < 150);

  const auto with = [&](const std::string& option) {
    Words words = probe;
    words.push_back(option);
    return words;
  };
  CHECK_THAT(desk.succeed(with("--sample=40")), has_text("sample 40 of 64: camera ray"));
  CHECK_THAT(desk.fail(with("--sample=65")), has_text("no sample 65"));
  CHECK_THAT(desk.succeed({"probe", "ball.json", "8", "6", "--integrator=path",
                           "--set=/render/max_depth=0", "--set=/background=0",
                           "--set=/objects/0/material/emission=0"}),
             has_text("it reached max_depth"));
}

TEST_CASE("sweep varies the integrator, and an AOV does not depend on it") {
  const Desk desk;
  desk.succeed({"sweep", "life.json", "--vary", "/render/integrator=whitted,path", "-o", "%d.png"});
  desk.succeed({"render", "life.json", "--integrator", "path"});
  CHECK(desk.bytes("1.png") == desk.bytes("life.png"));
  CHECK(desk.bytes("0.png") != desk.bytes("life.png"));

  desk.succeed({"render", "life.json", "--aov=albedo", "--set=/render/tone_map=aces",
                "--integrator=path", "-o", "path.png"});
  desk.succeed({"render", "life.json", "--aov=albedo"});
  CHECK(largest_difference(desk.picture("path.png"), desk.picture("life.png")) == 0);
}

TEST_CASE("a scene lit only by ambient light is told that path ignores it") {
  const Desk desk;
  CHECK_THAT(desk.run({"render", "life.json", "--integrator=path", "--set=/lights=[]",
                       "--set=/background=0"})
                 .err,
             has_text(R"("path" ignores "ambient")"));
}

}  // namespace
}  // namespace veneer::test
