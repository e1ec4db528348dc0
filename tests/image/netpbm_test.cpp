#include "files/error.hpp"
#include "image/image_file.hpp"
#include "support/catch.hpp"
#include "support/folders.hpp"
#include "support/pictures.hpp"

namespace veneer {
namespace {

using namespace std::string_literals;

/// The red of each pixel, which must be the same from a file as from memory.
std::string reds_of(const std::string& bytes) {
  const auto words = test::words_of(decode_image(bytes, "a"));
  const test::TempFolder folder;
  CHECK(test::words_of(read_image(folder.write("a.ppm", bytes))) == words);
  std::string reds;
  for (const std::uint32_t word : words) reds += static_cast<char>(word);
  return reds;
}

std::string in_text_mode(const std::string& bytes) {
  std::string written;
  for (const char byte : bytes) written += byte == '\n' ? "\r\n" : std::string(1, byte);
  return written;
}

std::string in_utf16(const std::string& text, bool high_byte_first) {
  std::string wide;
  for (const char letter : text) {
    wide += high_byte_first ? std::string{'\0', letter} : std::string{letter, '\0'};
  }
  return wide;
}

TEST_CASE("a PPM's text may be in any encoding that Windows saves") {
  const std::string text = "P3\r\n2 1\r\n255\r\n65 0 0\r\n66 0 0\r\n";
  CHECK(reds_of("\xef\xbb\xbf" + text) == "AB");
  CHECK(reds_of("\xff\xfe" + in_utf16(text, false)) == "AB");
  CHECK(reds_of("\xfe\xff" + in_utf16(text, true)) == "AB");
  CHECK(reds_of(in_utf16(text, false)) == "AB");
  CHECK(reds_of(in_utf16(text, true)) == "AB");
  CHECK(reds_of("\xef\xbb\xbfP5 2 1 255\n\xff\xfe") == "\xff\xfe");
}

TEST_CASE("binary pixels that were saved as text are refused") {
  CHECK_THROWS_WITH(reds_of("\xff\xfe" + in_utf16("P5 2 1 255\nAB", false)),
                    has_text("PowerShell"));
  CHECK_THROWS_WITH(reds_of("\xef\xbb\xbfP5 2 1 255\r\n\u2554\u2554\r\n"), has_text("PowerShell"));
}

TEST_CASE("Windows' line endings do not shift binary pixels") {
  for (const std::string pixels : {"ABCD", "\nBC\n", "A\r\nD", "\r\r\n\r", "\n\n\n\n"}) {
    CAPTURE(pixels);
    for (const std::string header : {"P5\n# note\n2 2\n255\n", "P5 2 2 255\n", "P5 2 2 255 "}) {
      CAPTURE(header);
      CHECK(reds_of(header + pixels) == pixels);
      CHECK(reds_of(in_text_mode(header + pixels)) == pixels);
      CHECK(reds_of(in_text_mode(header) + pixels) == pixels);
    }
    CHECK(reds_of(in_text_mode("P5\n2 2\n255\n" + pixels + "\n")) == pixels);
    CHECK(reds_of("P5\n2 2\n255\r\n" + pixels) == pixels);
  }
  CHECK(reds_of("P5\r\n2 2\r\n255\r\nA\r\nD\n") == "A\r\nD");
  CHECK(decode_image(in_text_mode("P6\n1 1\n65535\n\n\n\0\0\0\0"s), "a").pixel(0, 0)[0] ==
        2570.0f / 65535);
  CHECK_THROWS_WITH(reds_of(in_text_mode("P5\n2 2\n255\n\n\n\n")), has_text("cut short"));
}

TEST_CASE("a valid binary file is not mistaken for one from Windows") {
  CHECK(reds_of("P5 2 1 255\r\nB") == "\nB");
  CHECK(reds_of("P5\n2 1\n255\r\nB") == "\nB");
  CHECK(reds_of("P5\r2 1\r255\r\nB\r") == "\nB");
  CHECK(reds_of("P5\n3 1\n255\n\r\nCx") == "\r\nC");
  CHECK(reds_of("P5 3 1 255 \r\nC and more") == "\r\nC");
}

TEST_CASE("a PBM is read, with 1 for black") {
  const std::string pixels = "\0\xff\0\xff\xff\0"s;
  CHECK(reds_of("P1\n3 2\n1 0 1\n0 0 1\n") == pixels);
  CHECK(reds_of("P1 # note\n3 2\n101001") == pixels);
  CHECK(reds_of("P1 3 2 1.0 0.0 1.0 0.0 0.0 1.0") == pixels);
  CHECK(reds_of("P4\n3 2\n\xbf\x20") == pixels);  // each row starts a new byte
  CHECK(reds_of(in_text_mode("P4\n9 1\n\n\x80")) == "\xff\xff\xff\xff\0\xff\0\xff\0"s);
  CHECK_THROWS_WITH(reds_of("P1 2 1 0 255"), has_text("pixel (1, 0) holds 255"));
  CHECK_THROWS_WITH(reds_of("P1 3 1 0 1"), has_text("cut short"));
  CHECK_THROWS_WITH(reds_of("P4 9 1 x"), has_text("cut short"));
  CHECK(has_image_extension("a.pbm"));
}

TEST_CASE("whole numbers may be written as floats") {
  CHECK(reds_of("P2 5.0 1 255.000 65.0 6.6e+01 +67 68. -0.0") == "ABCD\0"s);
}

TEST_CASE("a value that a PPM cannot hold is named as written, with its pixel") {
  for (const std::string value : {"256", "300.0", "-1", "188.30", "nan", "-nan(ind)", "inf",
                                  "1.#INF", "1e999", "0,5", "99999999999", "-2147483648"}) {
    CHECK_THROWS_WITH(reds_of("P3 2 2 255\n0 0 0 0 0 0 0 0 0 0 " + value + " 0\n"),
                      has_text("pixel (1, 1) holds " + value + ","));
  }
  CHECK_THROWS_WITH(reds_of("P5 2 1 65\nAB"), has_text("pixel (1, 0) holds 66,"));
  CHECK_THROWS_WITH(reds_of("P2 1 1 255 \x1b\xff"), has_text("holds ??,"));
}

TEST_CASE("a tiny Netpbm file is cut short before its picture is made") {
  for (const std::string kind : {"P1", "P2", "P3", "P4", "P5", "P6"}) {
    CHECK_THROWS_WITH(reds_of(kind + " 16384 16384 255 x"), has_text("cut short"));
  }
}

TEST_CASE("what is not the binary pixels that the header calls for is refused with the cause") {
  const std::string header = "P6\n2 2\n255\n";
  for (const std::string letter : {"\ufffd", "\u2554", "\u00e9"}) {
    std::string pixels;
    for (int i = 0; i < 4; ++i) pixels += letter + "A\n";
    CHECK_THROWS_WITH(reds_of(header + pixels), has_text("PowerShell"));
    CHECK_THROWS_WITH(reds_of(in_text_mode(header + pixels + "\n")), has_text("PowerShell"));
  }
  CHECK_THROWS_WITH(reds_of(header + "1 2 3 4 5 6\n7 8 9 10 11 12\n"), has_text("write P3"));
  CHECK_THROWS_WITH(reds_of("P5 2 1 255\n128.0 64.0"), has_text("write P2"));
  CHECK_THROWS_WITH(reds_of("P4 8 1\n01010101"), has_text("write P1"));
  CHECK_THROWS_WITH(reds_of(header + std::string(16, '\xff')), has_text("4 bytes a pixel"));
  CHECK_THROWS_WITH(reds_of("P5 2 2 255\n" + std::string(12, '\xff')), has_text("3 bytes a pixel"));
  CHECK_THROWS_WITH(reds_of("P5\r\n2 1\r\n255\r\nB"), has_text("cut short"));
}

TEST_CASE("extra white space before binary pixels is passed over") {
  for (const std::string space : {" \n", "\n\n", "  ", "\t \n\n"}) {
    const std::string file = "P5\n2 2\n255" + space + "A\nCD";
    CHECK(reds_of(file) == "A\nCD");
    CHECK(reds_of(in_text_mode(file)) == "A\nCD");
  }
}

TEST_CASE("what follows a valid binary picture is ignored") {
  for (const std::string& pixels : {"\nBCD"s, "    "s, "1 2 "s, "\xc3\xa9\xff\0"s}) {
    const std::string file = "P5\n2 2\n255\n" + pixels;
    for (const std::string& rest :
         {"\n"s, "\r\n"s, "the end\n"s, "\0\0\0"s, "caf\u00e9"s, file, "P5 1 1 255\n\xff"s}) {
      CAPTURE(pixels, rest);
      CHECK(reds_of(file + rest) == pixels);
    }
  }
}

TEST_CASE("a PPM with something before its magic number is told how to start") {
  const test::TempFolder folder;
  for (const std::string start : {"\n", "# mine\n"}) {
    CHECK_THROWS_WITH(read_image(folder.write("a.ppm", start + "P3 1 1 1 0 0 0")),
                      has_text("must start with P3 or P6"));
  }
}

}  // namespace
}  // namespace veneer
