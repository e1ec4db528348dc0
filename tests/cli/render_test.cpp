#include <map>

#include "cli/desk.hpp"

namespace veneer::test {
namespace {

TEST_CASE("render writes each format") {
  const Desk desk;
  for (const char* name : {"a.png", "a.ppm", "a.jpg", "a.exr", "B.PNG"}) {
    CHECK(desk.succeed({"render", "ball.json", "-o", name}) ==
          fmt::format("wrote {} (17x13)\n", name));
    const Rgba middle = desk.picture(name).pixel(8, 6);
    CHECK(middle[0] == Approx(1).margin(0.1));
    CHECK(middle[2] == Approx(0).margin(0.1));
  }
  CHECK(desk.bytes("a.ppm").starts_with("P6"));
  desk.succeed({"render", "ball.json", "-o", "a.exr", "--set", "/background=[7.5, 0.001, 0]"});
  CHECK(desk.picture("a.exr").pixel(0, 0) == Rgba{7.5f, 0.001f, 0, 1});
  CHECK_THAT(desk.fail({"render", "ball.json", "-o", "a.pgn"}), has_text("a.pgn"));
}

TEST_CASE("render names pictures after their scenes, and goes on past a bad one") {
  const Desk desk;
  desk.write("far/my ball.v2.json", glowing_ball);
  CHECK(desk.succeed({"render", "far/my ball.v2.json", "-q"}).empty());
  CHECK(desk.word("my ball.v2.png", 8, 6) == red);

  CHECK_THAT(desk.fail({"render", "ball.json", "absent.json", "life.json", "-o", "far"}),
             has_text("absent.json"));
  CHECK(desk.picture("far/ball.png").width() == 17);
  CHECK(desk.picture("far/life.png").width() == 48);
  CHECK_THAT(desk.fail({"render", "ball.json", "life.json", "-o", "a.png"}), has_text("folder"));
  desk.write("far/ball.json", glowing_ball);
  CHECK_THAT(desk.fail({"render", "ball.json", "far/ball.json"}),
             has_text("would both be written"));
}

TEST_CASE("a crop has the pixels of the whole picture") {
  const Desk desk;
  desk.succeed({"render", "life.json"});
  desk.succeed({"render", "life.json", "--crop", "13,7,21,19", "-o", "part.png"});
  const Image whole = desk.picture("life.png");
  std::vector<std::uint32_t> expected(std::size_t{21} * 19);
  for (int i = 0; i < 21 * 19; ++i) {
    expected[i] = whole.words()[whole.index(13 + i % 21, 7 + i / 21)];
  }
  CHECK(words_of(desk.picture("part.png")) == expected);
  CHECK_THAT(desk.fail({"render", "life.json", "--crop", "40,0,9,1"}), has_text("48x32"));
  CHECK_THAT(desk.fail({"render", "life.json", "--crop", "1,2,3"}), has_text("X,Y,W,H"));
}

TEST_CASE("options change the scene") {
  const Desk desk;
  desk.succeed({"render", "ball.json", "--set", "/background=#00ff00", "--resolution", "5x3"});
  CHECK(desk.picture("ball.png").height() == 3);
  CHECK(desk.word("ball.png", 0, 0) == green);
  CHECK_THAT(desk.fail({"render", "ball.json", "--set", "/objects/1/radius=2"}),
             has_text("leads nowhere"));
  CHECK_THAT(desk.fail({"render", "ball.json", "--set", "/background"}), has_text("= and a value"));
  CHECK_THAT(desk.fail({"render", "ball.json", "--resolution", "640"}), has_text("WxH"));

  desk.succeed({"render", "ball.json", "--transparent"});
  CHECK(desk.word("ball.png", 0, 0) >> 24 == 0);
  CHECK(desk.word("ball.png", 8, 6) == red);

  desk.succeed({"render", "life.json"});
  for (const char* option : {"--seed=1", "--spp=5", "--no-filter"}) {
    desk.succeed({"render", "life.json", option, "-o", "other.png"});
    CHECK(largest_difference(desk.picture("life.png"), desk.picture("other.png")) > 0);
  }
  CHECK_THAT(desk.succeed({"render", "ball.json", "--stats", "--spp", "2", "-t", "1"}),
             has_text("442 camera") && has_text("rays/s on 1 thread"));
}

TEST_CASE("each AOV is exact in EXR and viewable in PNG") {
  const Desk desk;
  // Pixel (10, 6) meets the ball at (1/2, 0, √3/2), which is 30° east of its middle.
  const float z = std::sqrt(0.75f);
  const std::map<std::string, Rgba> expected{{"albedo", {0.25f, 0.25f, 0.25f}},
                                             {"uv", {7.0f / 12, 0.5f, 1}},
                                             {"normal", {0.5f, 0, z}},
                                             {"depth", {5 - z, 5 - z, 5 - z}},
                                             {"id", {1, 1, 1}}};
  for (const auto& [aov, value] : expected) {
    desk.succeed({"render", "ball.json", "--aov", aov, "-o", "aov.exr"});
    for (int i = 0; i < 3; ++i) {
      CHECK(desk.picture("aov.exr").pixel(10, 6)[i] == Approx(value[i]).margin(1e-5));
    }
    desk.succeed({"render", "ball.json", "--aov", aov, "-o", aov + ".png"});
    CHECK(desk.word(aov + ".png", 0, 0) == 0xff000000);
    CHECK(desk.word(aov + ".png", 10, 6) != 0xff000000);
  }
  CHECK(desk.word("normal.png", 8, 6) == 0xffff8080);
}

TEST_CASE("files record how they were made, and the same input gives the same bytes") {
  const Desk desk;
  const std::string version = desk.succeed({"--version"});
  for (const std::string format : {".png", ".ppm", ".jpg", ".exr"}) {
    CAPTURE(format);
    desk.succeed({"render", "life.json", "--spp=3", "--seed=424242", "-o", "a" + format});
    desk.succeed({"render", "life.json", "--spp=3", "--seed=424242", "-t1", "-o", "b" + format});
    const std::string bytes = desk.bytes("a" + format);
    CHECK((bytes == desk.bytes("b" + format)));
    const auto holds = [&](const std::string& part) {
      return bytes.find(part) != std::string::npos;
    };
    if (format != ".ppm") {
      CHECK(holds(version.substr(0, version.find('\n'))));
      CHECK((holds("spp") && holds("424242")));
    }
    CHECK_FALSE((holds("capDate") || holds("tIME")));
  }
}

TEST_CASE("PNG and PPM need no OpenImageIO, nor does writing a JPEG or an EXR") {
  const Desk desk;
  const auto loads_it = [&](const std::string& arguments) {
    const Outcome traced = desk.shell("LD_DEBUG=files \"$0\" render " + arguments);
    CHECK(traced.status == 0);
    return traced.err.find("libOpenImageIO") != std::string::npos;
  };
  CHECK_FALSE(loads_it("ball.json -o a.png"));
  CHECK_FALSE(
      loads_it(R"(ball.json -o a.ppm --set '/background={"type":"image","filename":"a.png"}')"));
  CHECK_FALSE(loads_it("ball.json -o a.jpg"));
  CHECK_FALSE(loads_it("ball.json -o a.exr"));
  CHECK(loads_it("ball.json -o a.tif"));
}

TEST_CASE("a failure leaves the old picture, and no stray file") {
  const Desk desk;
  desk.write("old.ppm", "P3 1 1 255 1 2 3\n");
  desk.write("bad.json", R"({"objects": [{"type": "sphre"}]})");
  desk.succeed({"render", "life.json"});
  desk.write("cut.png", desk.bytes("life.png").substr(0, 400));
  const auto files = desk.file_count();
  const auto with_sky = [&](const std::string& name) {
    return desk.fail({"render", "ball.json", "-o", "old.ppm", "--set",
                      R"(/background={"type": "image", "filename": ")" + name + "\"}"});
  };
  CHECK(desk.fail({"render", "bad.json", "-o", "old.ppm"}).starts_with("bad.json:1:23: error: "));
  CHECK_THAT(with_sky("cut.png"), has_text("cannot read \"cut.png\""));
  CHECK_THAT(with_sky("old.ppm"), has_text("will not be overwritten"));

  // A limit on the size of files stands in for a full disk.
  const Outcome full = desk.shell("ulimit -f 1; \"$0\" render life.json -o old.ppm");
  CHECK(full.status == 2);
  CHECK_THAT(full.err, has_text("cannot write \"old.ppm\""));
  CHECK(desk.bytes("old.ppm") == "P3 1 1 255 1 2 3\n");
  CHECK(desk.file_count() == files);
}

TEST_CASE("an output that cannot be written is found before the work") {
  // Rendering this would take days.
  CHECK_THAT(Desk().fail({"render", "life.json", "--resolution=8000x8000", "--spp=65536", "-o",
                          "no/a.png"}),
             has_text("its folder does not exist"));
}

TEST_CASE("the classic mistakes get advice") {
  const Desk desk;
  const auto advice = [&](const std::string& change) {
    const Outcome outcome = desk.run(
        {"render", "life.json", "--set=/ambient=0", "--set=/background=0", "--set", change});
    CHECK(outcome.status == 0);
    return outcome.err;
  };
  CHECK_THAT(advice("/camera/look_at=[0, 30, 20]"),
             has_text("life.json: warning: nothing is in view"));
  CHECK_THAT(advice("/lights=[]"), has_text("\"lights\" is empty"));
  CHECK_THAT(advice("/lights/0/position=[0, -9, 0]"), has_text("no light reaches anything"));
  CHECK_THAT(advice("/objects/0/radius=7.3"), has_text("inside the sphere at life.json:"));

  desk.write("bare.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
  desk.write("dot.ppm", "P3 1 1 255 1 2 3\n");
  const std::string mesh =
      R"(/objects/-={"type": "mesh", "filename": "bare.obj", "material": {"type": "image", "filename": "dot.ppm"})";
  CHECK_THAT(advice(mesh + "}"), has_text("has no UV"));
  CHECK(advice(mesh + R"(, "mapping": {"type": "planar"}})").empty());

  // A lit room, a camera within glass, and a sky alone are all sound.
  CHECK(
      advice(R"(/objects/-={"type": "box", "min": [-20, -1, -20], "max": [20, 20, 20]})").empty());
  CHECK(
      advice(
          R"(/objects/-={"type": "sphere", "center": [0, 3, 7], "material": {"type": "phong", "color": 0, "transmit": 1}})")
          .empty());
  desk.succeed({"render", "life.json", "--set=/objects=[]"});
}

}  // namespace
}  // namespace veneer::test
