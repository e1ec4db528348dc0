#include "files/text.hpp"

#include "support/catch.hpp"

using namespace std::string_literals;
using veneer::to_utf8;

TEST_CASE("every encoding of one text gives the same UTF-8") {
  const std::string bytes = GENERATE("caf\xC3\xA9 \xE2\x82\xAC"s,  // UTF-8
                                     "\xEF\xBB\xBF"
                                     "caf\xC3\xA9 \xE2\x82\xAC"s,
                                     "caf\xE9 \x80"s,                // Windows-1252
                                     "c\0a\0f\0\xE9\0 \0\xAC\x20"s,  // UTF-16LE
                                     "\xFF\xFE"
                                     "c\0a\0f\0\xE9\0 \0\xAC\x20"s,
                                     "\0c\0a\0f\0\xE9\0 \x20\xAC"s,  // UTF-16BE
                                     "\xFE\xFF\0c\0a\0f\0\xE9\0 \x20\xAC"s);
  CHECK(to_utf8(bytes) == "caf\u00E9 \u20AC");
}

TEST_CASE("UTF-16 surrogate pairs are joined") {
  CHECK(to_utf8("\xFF\xFE\x3D\xD8\x00\xDE"s) == "\U0001F600");
}

TEST_CASE("what cannot be decoded becomes a replacement character") {
  CHECK(to_utf8("a\x81z") == "a\uFFFDz");
  CHECK(to_utf8("\xEF\xBB\xBFx\xFFz") == "x\uFFFDz");
  CHECK(to_utf8("\xFF\xFE\x3D\xD8z\0"s) == "\uFFFDz");
  CHECK(to_utf8("\xFF\xFEz\0y"s) == "z\uFFFD");
}

TEST_CASE("ill-formed UTF-8 is taken as Windows-1252") {
  CHECK(to_utf8("\xC0\xA9") == "\u00C0\u00A9");            // overlong
  CHECK(to_utf8("\xED\xA0\xA9") == "\u00ED\u00A0\u00A9");  // a surrogate
  const std::string ascii(GENERATE(0, 31, 32, 10'000), 'x');
  CHECK(to_utf8(ascii + "\xE9" + ascii) == ascii + "\u00E9" + ascii);
}

TEST_CASE("UTF-8 is passed through without a copy") {
  std::string text = std::string(1000, 'x') + "\u00E9";
  const char* const storage = text.data();
  const std::string result = to_utf8(std::move(text));
  CHECK((result.data() == storage));
  CHECK(to_utf8("").empty());
}
