#include "files/journal.hpp"
#include "support/catch.hpp"
#include "support/folders.hpp"

namespace veneer::test {

TEST_CASE("a journal keeps the last record of each name") {
  const TempFolder folder;
  {
    Journal journal(folder / "log");
    journal.write("a", "first");
    journal.write("b", "other");
    journal.write("a", "again");
    journal.write("b", "much longer");
  }
  const Journal journal(folder / "log");
  CHECK(journal.read("a") == "again");
  CHECK(journal.read("b") == "much longer");
  CHECK_FALSE(journal.read("c"));
}

TEST_CASE("a journal that is cut off or damaged anywhere gives whole records or none") {
  const TempFolder folder;
  {
    Journal journal(folder / "log");
    journal.write("a", "first");
    journal.write("b", "second");
  }
  const std::string whole = contents_of(folder / "log");
  const std::size_t signature = whole.find('\n') + 1;
  for (std::size_t place = 0; place < whole.size(); ++place) {
    CAPTURE(place);
    folder.write("cut", whole.substr(0, place));
    {
      Journal journal(folder / "cut");
      CHECK(journal.read("a").has_value() == (place >= whole.find("first") + 5));
      CHECK_FALSE(journal.read("b"));
      journal.write("c", "x");
    }
    CHECK(Journal(folder / "cut").read("c") == "x");

    if (place < signature) continue;
    std::string damaged = whole;
    damaged[place] ^= 0x40;
    folder.write("damaged", damaged);
    const Journal journal(folder / "damaged");
    CHECK(journal.read("a").value_or("first") == "first");
    CHECK(journal.read("b").value_or("second") == "second");
  }
}

TEST_CASE("a journal leaves alone a file that is not one, or that is in use") {
  const TempFolder folder;
  folder.write("notes", "my own");
  CHECK_THROWS_WITH(Journal(folder / "notes"), has_text("did not make"));
  CHECK(contents_of(folder / "notes") == "my own");

  const Journal first(folder / "log");
  CHECK_THROWS_WITH(Journal(folder / "log"), has_text("another veneer"));
}

}  // namespace veneer::test
