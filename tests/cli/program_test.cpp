#include "support/program.hpp"

#include <sstream>

#include "cli/commands.hpp"
#include "cli/parse.hpp"
#include "image/image_file.hpp"
#include "support/catch.hpp"
#include "support/pictures.hpp"

namespace veneer::cli {
namespace {

using Texts = std::vector<std::string>;

Arguments parse_sample(const Texts& words) {
  const Command command{
      .name = "sample",
      .options = {{.name = "SCENE", .required = true, .repeatable = true},
                  {.name = "--set", .value = "TEXT", .repeatable = true},
                  {.name = "--threads", .letter = 't', .value = "N", .range = Range{1, 8, true}},
                  {.name = "--aov", .value = "KIND", .choices = {"uv", "id"}},
                  {.name = "--quiet", .letter = 'q'}}};
  return parse_arguments(command, words).value();
}

TEST_CASE("options and positional arguments mix in any order") {
  const Arguments given = parse_sample(
      {"--set", "/a=[1,2]", "a.json", "-qt", "2", "[b,c]", "--set=[3,4]", "--threads=3", "-5"});
  CHECK(given.all("SCENE") == Texts{"a.json", "[b,c]", "-5"});
  CHECK(given.all("--set") == Texts{"/a=[1,2]", "[3,4]"});
  CHECK(given.whole_number("--threads") == 3);
  CHECK(given.has("--quiet"));
  CHECK_FALSE(given.optional_text("--aov"));
  CHECK(parse_sample({"--", "--odd.json"}).text("SCENE") == "--odd.json");
}

TEST_CASE("a mistake of usage says what was wanted") {
  CHECK_THROWS_WITH(parse_sample({}), has_text("sample needs SCENE..."));
  CHECK_THROWS_WITH(parse_sample({"a", "--thraeds=2"}), has_text("did you mean \"--threads\"?"));
  CHECK_THROWS_WITH(parse_sample({"a", "--aov", "z"}), has_text("one of uv, id, not \"z\""));
  CHECK_THROWS_WITH(parse_sample({"a", "--aov"}), has_text("--aov needs a value"));
  for (const char* count : {"0", "9", "1.5", "nan", "2x", ""}) {
    CHECK_THROWS_WITH(parse_sample({"a", "-t", count}), has_text("a whole number from 1 to 8"));
  }
}

TEST_CASE("every command has help with an example that parses") {
  const test::Outcome overview = test::run_veneer({"--help"});
  CHECK(overview.status == 0);
  for (const Command& command : all_commands()) {
    CAPTURE(command.name);
    CHECK_THAT(overview.out, has_text("  " + command.name + " "));
    const test::Outcome help = test::run_veneer({command.name, "--help"});
    CHECK(help.status == 0);
    REQUIRE_FALSE(command.examples.empty());
    for (const std::string& example : command.examples) {
      CHECK_THAT(help.out, has_text(example));
      // The shell splits the example as it would for a user.
      const std::string call = example.substr(0, example.find(" > "));
      std::istringstream lines(test::run({"sh", "-c", "printf '%s\\n' " + call}).out);
      Texts words;
      for (std::string word; std::getline(lines, word);) words.push_back(word);
      REQUIRE(words.size() >= 2);
      CHECK(words[1] == command.name);
      CHECK_NOTHROW(parse_arguments(command, std::span(words).subspan(2)));
    }
  }
}

TEST_CASE("an unknown command gets a hint") {
  const test::Outcome misspelt = test::run_veneer({"seemless"});
  CHECK(misspelt.status == 2);
  CHECK(misspelt.out.empty());
  CHECK_THAT(misspelt.err, has_text("did you mean \"seamless\"?"));
  CHECK_THAT(test::run_veneer({"room.json"}).err, has_text("veneer render room.json"));
  CHECK_THAT(test::run_veneer({"xyzzy"}).err, !has_text("did you mean"));
  CHECK(test::run_veneer({}).status == 2);
}

TEST_CASE("a failed write to standard output is an error") {
  CHECK(test::run_veneer({"--version"}).out.starts_with("veneer "));
  const test::Outcome full = test::run({"sh", "-c", "\"$0\" --version >/dev/full", VENEER_PROGRAM});
  CHECK(full.status == 2);
  CHECK_THAT(full.err, has_text("No space left"));
}

TEST_CASE("seamless writes a tile and its preview") {
  const test::TempFolder folder;
  write_image(folder / "in.png", test::picture_of(2, {0xff000000, 0xffffffff}));
  const test::Outcome made = test::run_veneer(
      {"seamless", "in.png", "-o", "tile.bmp", "--mask", "linear", "--preview", "four.ppm"},
      folder.path());
  CHECK(made.status == 0);
  CHECK(made.err.empty());
  CHECK(test::words_of(read_image(folder / "tile.bmp")) == std::vector(2, 0xffbcbcbc));
  CHECK(test::words_of(read_image(folder / "four.ppm")) == std::vector(8, 0xffbcbcbc));

  folder.write("old.jpg", "old");
  const test::Outcome failed =
      test::run_veneer({"seamless", "no.png", "-o", "old.jpg"}, folder.path());
  CHECK(failed.status == 2);
  CHECK_THAT(failed.err, has_text("cannot read \"no.png\""));
  CHECK(test::contents_of(folder / "old.jpg") == "old");
}

}  // namespace
}  // namespace veneer::cli
