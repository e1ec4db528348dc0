#include "files/find.hpp"

#include "support/catch.hpp"
#include "support/folders.hpp"

using veneer::find_file;
using veneer::test::TempFolder;

TEST_CASE("a name written on another system is found") {
  const auto [on_disk, written] = GENERATE(table<std::string, std::string>({
      {"maps/checker 01.png", "maps\\Checker 01.PNG"},
      {"Maps/Wood/oak.png", ".\\maps\\\\WOOD\\oak.png"},
      {"caf\u00E9.png", "cafe\u0301.png"},
      {"cafe\u0301.png", "CAF\u00C9.png"},
      {"vi\u1EC7t.png", "vie\u0323\u0302t.png"},
      {"\u0434\u0443\u0431.png", "\u0414\u0423\u0411.png"},
      {"caf\xE9.png", "caf\u00E9.png"},
  }));
  const TempFolder folder;
  const auto file = folder.write(on_disk, "");
  const auto found = find_file(folder.path(), written);
  REQUIRE(found);
  CHECK(equivalent(*found, file));
}

TEST_CASE("the exact name comes before any other spelling") {
  const TempFolder folder;
  for (const char* name : {"a/b.png", "a/B.png", "a\\b.png"}) folder.write(name, "");
  for (const char* name : {"a/b.png", "a/B.png", "a\\b.png"}) {
    CHECK(find_file(folder.path(), name) == folder / name);
  }
  CHECK(find_file(folder.path(), "a\\B.png") == folder / "a/B.png");
}

TEST_CASE("a file is found in either of two folders that differ by case") {
  const TempFolder folder;
  folder.write("maps/a.png", "");
  const auto file = folder.write("Maps/b.png", "");
  CHECK(find_file(folder.path(), "maps/b.png") == file);
}

TEST_CASE("absolute names and parent folders are followed") {
  const TempFolder folder;
  const auto file = folder.write("a.png", "");
  folder.write("models/b.obj", "");
  CHECK(find_file("elsewhere", (folder / "A.PNG").string()) == file);
  CHECK(find_file(folder / "models", "..\\A.png") == folder / "models/../a.png");
}

TEST_CASE("another name is not found") {
  const TempFolder folder;
  folder.write("caf\u00E9.png", "");
  CHECK_FALSE(find_file(folder.path(), "cafe.png"));
  CHECK_FALSE(find_file(folder.path(), ""));
  CHECK_FALSE(find_file(folder.path(), std::string(5000, 'x')));
  CHECK_FALSE(find_file(folder / "absent", "caf\u00E9.png"));
}
