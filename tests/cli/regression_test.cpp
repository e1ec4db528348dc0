#include <fmt/core.h>

#include "image/image_file.hpp"
#include "support/catch.hpp"
#include "support/pictures.hpp"
#include "support/program.hpp"

namespace veneer {
namespace {

class SceneFolder : public test::TempFolder {
 public:
  /// A scene that is one flat colour, 8x4 pixels when tested.
  void add(const std::string& name, const std::string& color, const std::string& keys = "") const {
    write(name,
          fmt::format(
              R"({{"background": "{}", "objects": [], "test": {{"resolution": [8, 4], {}}}}})",
              color, keys));
  }

  test::Outcome test(std::vector<std::string> words) const {
    words.insert(words.begin(), "test");
    return test::run_veneer(words, path());
  }
};

TEST_CASE("a missing reference fails and says how to make one") {
  const SceneFolder folder;
  folder.add("my scene.json", "#804020");
  const test::Outcome missing = folder.test({"my scene.json"});
  CHECK(missing.status == 1);
  CHECK_THAT(missing.out, has_text("veneer test --update 'my scene.json'"));
  CHECK_FALSE(exists(folder / "reference"));

  CHECK(folder.test({"--update", "my scene.json"}).status == 0);
  CHECK(test::words_of(read_image(folder / "reference/my scene.png")) ==
        std::vector(32, 0xff204080));
  CHECK(folder.test({"my scene.json"}).status == 0);
}

TEST_CASE("test --update rewrites only what fails, and lists it") {
  const SceneFolder folder;
  for (const char* name : {"s/changed.json", "s/nudged.json", "s/spoilt.json"}) {
    folder.add(name, "#808080");
  }
  REQUIRE(folder.test({"s", "--update"}).status == 0);
  const std::string before = test::contents_of(folder / "s/reference/nudged.png");
  folder.add("s/changed.json", "#ff0000");
  folder.add("s/nudged.json", "#818080");
  folder.write("s/reference/spoilt.png", "not a picture");
  CHECK_THAT(folder.test({"s"}).out, has_text("1 error, 1 failed, 1 passed"));

  const test::Outcome update = folder.test({"s", "--update"});
  CHECK(update.status == 0);
  CHECK_THAT(update.out,
             has_text("wrote s/reference/changed.png") && has_text("2 updated, 1 passed"));
  CHECK(test::contents_of(folder / "s/reference/nudged.png") == before);
  CHECK(folder.test({"s"}).status == 0);
}

TEST_CASE("a scene's thresholds apply unless the command line gives others") {
  const SceneFolder folder;
  folder.add("a.json", "#808080");
  REQUIRE(folder.test({".", "--update"}).status == 0);
  folder.add("a.json", "#858080", R"("pixel_tolerance": 0.02)");
  CHECK(folder.test({"."}).status == 0);
  CHECK(folder.test({".", "--pixel-tolerance", "0.01"}).status == 1);
  folder.add("a.json", "#858080", R"("max_differing": "100%")");
  CHECK(folder.test({"."}).status == 0);
  folder.add("a.json", "#858080", R"("max_differing": 32, "max_flip": 0.001)");
  CHECK_THAT(folder.test({"."}).out, has_text("over the max-flip limit of 0.001"));
}

TEST_CASE("a broken scene does not stop the others, and included files are passed over") {
  const SceneFolder folder;
  folder.write("s/library.json", R"({"textures": {"grey": 0.5}})");
  CHECK_THAT(folder.test({"s"}).err, has_text("there are no scenes"));
  folder.write("s/a broken.json", R"({"objects": [{"type": "<sphere>"}]})");
  folder.add("s/deep/good.json", "#808080");
  const test::Outcome outcome =
      folder.test({"s", "--update", "--junit", "junit.xml", "--report", "report.html"});
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.out, has_text("\n1 error, 1 updated\n"));
  CHECK_THAT(outcome.err, has_text("a broken.json:1:"));
  CHECK(exists(folder / "s/deep/reference/good.png"));
  CHECK_THAT(test::contents_of(folder / "junit.xml"),
             has_text("errors=\"1\"") && !has_text("<sphere>"));
  CHECK_THAT(test::contents_of(folder / "report.html"), has_text("&#60;sphere&#62;"));
}

TEST_CASE("a scene that has lost its objects is not taken for an included file") {
  const SceneFolder folder;
  folder.add("a.json", "#808080");
  REQUIRE(folder.test({".", "--update"}).status == 0);
  folder.write("a.json", "{}");
  CHECK(folder.test({"."}).status == 1);
}

}  // namespace
}  // namespace veneer
