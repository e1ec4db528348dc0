#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "image/image_file.hpp"
#include "image/made_files.hpp"
#include "support/catch.hpp"
#include "support/pictures.hpp"
#include "support/program.hpp"

namespace veneer {
namespace {

class PictureFolder : public test::TempFolder {
 public:
  /// Ten pixels in a row, black but for the last.
  void add(const std::string& name, std::uint32_t last) const {
    std::vector<std::uint32_t> words(10, 0xff000000);
    words.back() = last;
    write_image(write(name, ""), test::picture_of(10, words));
  }

  test::Outcome compare(std::vector<std::string> words) const {
    words.insert(words.begin(), "compare");
    return test::run_veneer(words, path());
  }
};

TEST_CASE("compare's status follows the thresholds") {
  const PictureFolder folder;
  folder.add("a.png", 0xff000080);
  folder.add("a.ppm", 0xff000080);
  folder.add("b.png", 0xff000085);
  CHECK(folder.compare({"a.png", "a.ppm"}).status == 0);
  CHECK(folder.compare({"a.png", "b.png"}).status == 1);
  CHECK(folder.compare({"a.png", "b.png", "--pixel-tolerance", "5/255"}).status == 0);
  CHECK(folder.compare({"a.png", "b.png", "--pixel-tolerance", "0.019"}).status == 1);
  CHECK(folder.compare({"a.png", "b.png", "--max-differing", "10%"}).status == 0);
  CHECK(folder.compare({"a.png", "b.png", "--max-differing", "1", "--max-flip", "0"}).status == 1);
  CHECK(folder.compare({"a.png", "b.png", "--max-differing", "0.1"}).status == 2);
  CHECK(folder.compare({"a.png", "b.png", "--pixel-tolerance", "5"}).status == 2);
  CHECK(folder.compare({"absent.png", "b.png"}).status == 1);
  const test::Outcome unreadable = folder.compare({"a.png", "absent.png"});
  CHECK(unreadable.status == 2);
  CHECK_THAT(unreadable.err, has_text("cannot read \"absent.png\""));
}

TEST_CASE("compare takes several test pictures, and times each for JUnit") {
  const PictureFolder folder;
  folder.add("a.png", 0xff000080);
  folder.add("b.png", 0xff000090);
  folder.add("more/a.png", 0xff000080);
  const test::Outcome outcome =
      folder.compare({"a.png", "b.png", "a.png", "more", "--json", "--junit", "all.xml"});
  CHECK(outcome.status == 1);
  const auto results = nlohmann::json::parse(outcome.out)["results"];
  REQUIRE(results.size() == 3);
  CHECK(results[0]["passed"] == false);
  CHECK(results[1]["passed"] == true);
  CHECK(results[2]["name"] == "more/a.png");
  CHECK(!results[0].contains("unexplained_pixels"));
  CHECK_THAT(test::contents_of(folder / "all.xml"), has_text(R"(name="b.png" time=")"));
}

TEST_CASE("a path-traced reference survives another seed, but not a bias") {
  const PictureFolder folder;
  const auto write_scene = [&](int seed, double level, const char* keys) {
    folder.write(
        "room.json",
        fmt::format(
            R"({{"render": {{"integrator": "path", "resolution": [96, 64], "spp": 8, "seed": {}}}, "test": {{{}}},
      "background": {}, "lights": [], "objects": [{{"type": "sphere", "center": [0, 1, 0]}}, {{"type": "plane"}}]}})",
            seed, keys, level));
  };
  const auto status_of = [&](const std::vector<std::string>& words) {
    return test::run_veneer(words, folder.path()).status;
  };
  write_scene(1, 0.8, "");
  REQUIRE(status_of({"test", "room.json", "--update"}) == 0);
  write_scene(2, 0.8, "");
  CHECK(status_of({"test", "room.json"}) == 1);
  CHECK(status_of({"test", "room.json", "--ignore-noise"}) == 0);
  write_scene(2, 0.8, R"("ignore_noise": true)");
  CHECK(status_of({"test", "room.json"}) == 0);
  write_scene(2, 0.824, R"("ignore_noise": true)");
  CHECK(status_of({"test", "room.json"}) == 1);
}

TEST_CASE("compare prints JSON") {
  const PictureFolder folder;
  folder.add("a.png", 0xff000000);
  folder.add("b\xff.png", 0xff000033);
  const auto same = nlohmann::json::parse(folder.compare({"a.png", "a.png", "--json"}).out);
  CHECK(same.at("passed") == true);
  CHECK(same.at("psnr").is_null());
  CHECK(same.at("ssim") == 1);
  CHECK(same.at("flip_mean") == 0);
  const auto other = nlohmann::json::parse(folder.compare({"a.png", "b\xff.png", "--json"}).out);
  CHECK(other.at("passed") == false);
  CHECK(other.at("width") == 10);
  CHECK(other.at("height") == 1);
  CHECK(other.at("differing_pixels") == 1);
  CHECK(other.at("max_error").get<double>() == Approx(0.2));
  CHECK(other.at("psnr").get<double>() == Approx(28.7506));  // 10 log(30 / 0.04)
}

TEST_CASE("compare's JSON lists the channels that differ") {
  const PictureFolder folder;
  folder.write("a.exr", test::exr_of({{"Y", 1}, {"Z", 5}}));
  folder.write("b.exr", test::exr_of({{"Y", 1}, {"Z", 5.5}}));
  const auto json = [&](const std::string& other) {
    return nlohmann::json::parse(folder.compare({"a.exr", other, "--json"}).out);
  };
  CHECK_FALSE(json("a.exr").contains("channels"));
  CHECK(json("b.exr").at("channels").dump() ==
        R"([{"differing_pixels":4,"max_error":0.5,"name":"Z"}])");
}

TEST_CASE("compare writes a heat map, but never over an input") {
  const PictureFolder folder;
  folder.add("a.png", 0xff000000);
  folder.add("b.png", 0xffffffff);
  CHECK(folder.compare({"a.png", "b.png", "--diff", "heat.png"}).status == 1);
  CHECK(read_image(folder / "heat.png").pixel(9, 0)[0] > 0.9);
  CHECK(folder.compare({"a.png", "b.png", "--diff", "./b.png"}).status == 2);
  folder.add("c.png", 0);  // as when the report's name is forgotten before a list of files
  CHECK(folder.compare({"--report", "c.png", "a.png", "b.png"}).status == 2);
  CHECK(read_image(folder / "b.png").words()[9] == 0xffffffff);
}

TEST_CASE("comparing folders reports every picture, whatever goes wrong with one") {
  const PictureFolder folder;
  for (const char* name : {"old/same.png", "new/same.ppm", "old/deep/changed.png", "old/gone.png",
                           "new/extra.png", "old/broken.png"}) {
    folder.add(name, 0xff808080);
  }
  folder.add("new/deep/changed.png", 0xff0000ff);
  folder.write("new/notes.txt", "");
  const test::Outcome outcome = folder.compare({"old", "new", "--diff", "heat"});
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.out, has_text("passed  same.png") && has_text("FAILED  deep/changed.png"));
  CHECK_THAT(outcome.out, has_text("gone.png\n        the test picture is missing"));
  CHECK_THAT(outcome.out, has_text("extra.png\n        the reference is missing"));
  CHECK(exists(folder / "heat/deep/changed.png.diff.png"));

  folder.write("new/broken.png", "not a picture");
  const test::Outcome broken = folder.compare({"old", "new"});
  CHECK(broken.status == 2);
  CHECK_THAT(broken.out, has_text("1 error, 3 failed, 1 passed"));
  CHECK_THAT(folder.compare({"old/same.png", "new"}).out, has_text("1 error, 1 failed, 2 passed"));
  CHECK(folder.compare({"old", "new", "--diff", "heat.png"}).status == 2);
}

}  // namespace
}  // namespace veneer
