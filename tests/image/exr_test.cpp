#include "files/error.hpp"
#include "image/image_file.hpp"
#include "image/made_files.hpp"
#include "support/catch.hpp"
#include "support/folders.hpp"

namespace veneer {
namespace {

using test::exr_file;
using test::exr_of;
using test::ExrPart;
using test::ExrType;
using test::ExrWindow;

Rgba first_pixel(const std::string& bytes, const std::string& layer = "") {
  const test::TempFolder folder;
  return read_image(folder.write("a.exr", bytes), layer).pixel(0, 0);
}

bool holds(const ExrWindow& window, int x, int y) {
  return x >= window.x && x < window.x + window.width && y >= window.y &&
         y < window.y + window.height;
}

TEST_CASE("an EXR's data window is placed in its display window") {
  const ExrWindow display = GENERATE(ExrWindow{0, 0, 9, 7}, ExrWindow{-3, 2, 9, 7});
  const ExrWindow data =
      GENERATE(ExrWindow{0, 0, 9, 7}, ExrWindow{2, 3, 3, 2}, ExrWindow{-5, -6, 21, 19},
               ExrWindow{4, -290, 9, 295}, ExrWindow{50, 50, 2, 2}, ExrWindow{-50, 3, 2, 2});
  const int tile = GENERATE(0, 4);
  CAPTURE(display.x, data.x, data.y, tile);
  const ExrPart part{.channels = {{"B", 0x3800, ExrType::half},
                                  {.name = "G", .at = [](int /*x*/, int y) { return y; }},
                                  {.name = "R", .at = [](int x, int /*y*/) { return x; }},
                                  {"Z", 9}},
                     .data = data,
                     .display = display,
                     .tile = tile};
  const Image image = decode_image(exr_file({part}), "a");
  REQUIRE(image.width() == 9);
  REQUIRE(image.height() == 7);
  for (int i = 0; i < 63; ++i) {
    const int x = display.x + i % 9;
    const int y = display.y + i / 9;
    const Rgba inside{static_cast<float>(x), static_cast<float>(y), 0.5, 1};
    REQUIRE(image.pixel(i % 9, i / 9) == (holds(data, x, y) ? inside : Rgba{0, 0, 0, 1}));
  }
}

TEST_CASE("an EXR with alpha is clear outside its data window") {
  const Image image =
      decode_image(exr_file({{.channels = {{"A", 0.5}, {"Y", 0.25}}, .data = {1, 1, 1, 1}}}), "a");
  CHECK(image.pixel(0, 0) == Rgba{0, 0, 0, 0});
  CHECK(image.pixel(1, 1) == Rgba{0.5, 0.5, 0.5, 0.5});
}

TEST_CASE("both windows of an EXR keep to the limits") {
  CHECK_THROWS_WITH(first_pixel(exr_file({{.channels = {{"Y"}}, .display = {0, 0, 9000, 9000}}})),
                    has_text("display window") && has_text("9000x9000 pixels is over the limit"));
  CHECK_THROWS_WITH(first_pixel(exr_file({{.channels = {{"Y"}}, .data = {0, 0, 40000, 1}}})),
                    has_text("data window") && has_text("40000x1 pixels is over the limit"));
  CHECK_THROWS_WITH(first_pixel(exr_file({{.channels = {{"Y"}}, .tile = 9000}})),
                    has_text("tiles of 9000x9000 pixels are over the limit"));
}

TEST_CASE("an EXR's channels are chosen by name") {
  CHECK(first_pixel(exr_of({{"AO", 9}, {"B", 3}, {"G", 2}, {"R", 1}})) == Rgba{1, 2, 3, 1});
  CHECK(first_pixel(exr_of({{"blue", 3}, {"green", 2}, {"red", 1}})) == Rgba{1, 2, 3, 1});
  CHECK(first_pixel(exr_of({{"G", 2}, {"R", 1}})) == Rgba{1, 2, 0, 1});
  CHECK(first_pixel(exr_of({{"A", 0.5}, {"G", 2}, {"R", 1}})) == Rgba{2, 4, 0, 0.5});
  CHECK(first_pixel(exr_of({{"X", 1}, {"Y", 2}, {"Z", 3}})) == Rgba{1, 2, 3, 1});
  CHECK(first_pixel(exr_of({{"Y", 2}, {"Z", 3}, {"id", 4}})) == Rgba{2, 2, 2, 1});
  CHECK(first_pixel(exr_of({{"Z", 3}})) == Rgba{3, 3, 3, 1});
  CHECK(first_pixel(exr_of({{"A", 0.5}})) == Rgba{0.5, 0.5, 0.5, 1});
  // The alpha of another layer is not this one's.
  CHECK(first_pixel(exr_of({{"B", 3}, {"G", 2}, {"R", 1}, {"fog.A", 0.5}})) == Rgba{1, 2, 3, 1});
}

TEST_CASE("an EXR's halves and whole numbers keep their values") {
  const auto value = [](double stored, ExrType type) {
    return first_pixel(exr_of({{"Y", stored, type}}))[0];
  };
  CHECK(value(0xc000, ExrType::half) == -2);
  CHECK(value(0x7bff, ExrType::half) == 65504);
  CHECK(value(1, ExrType::half) == 0x1p-24f);
  CHECK(value(0x7c00, ExrType::half) == HUGE_VALF);
  CHECK(value(7, ExrType::whole) == 7);
}

TEST_CASE("an EXR of luminance and chroma is refused") {
  CHECK_THROWS_WITH(first_pixel(exr_of({{"BY"}, {"RY"}, {"Y"}})), has_text("save it with R, G"));
  CHECK_THROWS_WITH(
      first_pixel(exr_of({{.name = "BY", .sampling = 2}, {.name = "RY", .sampling = 2}, {"Y"}})),
      has_text("save it with R, G"));
  CHECK_THROWS_WITH(first_pixel(exr_of({{.name = "U", .sampling = 2}, {"Y"}})),
                    has_text("save it with R, G"));
}

TEST_CASE("an EXR's main picture is unnamed, or else Combined, or else the first in colour") {
  CHECK(first_pixel(exr_of({{"Combined.G"}, {"Combined.R", 5}, {"G"}, {"R", 1}}))[0] == 1);
  for (const std::string name : {"V.Combined", "beauty", "rgba"}) {
    CHECK(first_pixel(exr_of({{"AO.G"}, {"AO.R", 1}, {name + ".G"}, {name + ".R", 5}}))[0] == 5);
  }
  CHECK(first_pixel(exr_of({{"N.X"}, {"N.Y"}, {"Z"}, {"a.G"}, {"a.R", 5}, {"b.G"}, {"b.R"}}))[0] ==
        5);
}

TEST_CASE("an EXR's layer is found by its name, or by an ending that only it has") {
  const std::string file = exr_of({{"V.Depth.Z", 7},
                                   {"V.Mist.Z"},
                                   {"V.Normal.X", 1},
                                   {"V.Normal.Y", 2},
                                   {"V.Normal.Z", 3},
                                   {"V.UV.A", 0.5},
                                   {"V.UV.U", 1},
                                   {"V.UV.V", 2},
                                   {"W.Mist.Z", 4}});
  CHECK(first_pixel(file, "V.Normal") == Rgba{1, 2, 3, 1});
  CHECK(first_pixel(file, "Normal") == Rgba{1, 2, 3, 1});
  CHECK(first_pixel(file, "Depth") == Rgba{7, 7, 7, 1});
  CHECK(first_pixel(file, "UV") == Rgba{1, 2, 0, 0.5});
  CHECK(first_pixel(file, "W.Mist")[0] == 4);
  CHECK_THROWS_WITH(first_pixel(file, "Mist"), has_text(R"(any of "V.Mist", "W.Mist")"));
  CHECK_THROWS_WITH(first_pixel(file, "ormal"),
                    has_text(R"(no layer "ormal": the file has "V.Depth", "V.Mist", "V.Normal")"));
  CHECK(first_pixel(exr_of({{"B"}, {"G"}, {"R"}, {"Z", 7}}), "Z")[0] == 7);
  CHECK_THROWS_WITH(first_pixel(exr_of({{"B"}, {"G"}, {"R"}}), "Depth"), has_text("no layers"));
  CHECK_THROWS_WITH(first_pixel("P2 1 1 1 1", "Depth"), has_text("no layers"));
}

TEST_CASE("each part of an EXR is a layer, with its own data window") {
  const std::string file =
      exr_file({{.channels = {{"Z", 7}}, .name = "depth", .data = {1, 1, 1, 1}},
                {.channels = {{"G", 2}, {"R", 1}}, .name = "albedo", .tile = 4},
                {.channels = {{"G", 4}, {"R", 3}}, .name = "beauty"},
                {.channels = {{"N.X", 5}, {"N.Y", 6}}, .name = "data"},
                {.channels = {{"V.Mist.Z", 8}}, .name = "V.Mist"}});
  CHECK(first_pixel(file) == Rgba{3, 4, 0, 1});
  CHECK(first_pixel(file, "albedo") == Rgba{1, 2, 0, 1});
  CHECK(first_pixel(file, "depth")[0] == 0);
  CHECK(first_pixel(file, "N")[0] == 5);
  CHECK(first_pixel(file, "data")[0] == 5);
  CHECK(first_pixel(file, "Mist")[0] == 8);
  CHECK_THROWS_WITH(first_pixel(file, "x"),
                    has_text(R"("depth", "albedo", "beauty", "data.N", "V.Mist")"));
  CHECK_THROWS_WITH(first_pixel(file.substr(0, file.size() - 3), "Mist"), has_text("cut short"));
}

TEST_CASE("an EXR's layer may be a channel, or the start of several layers' names") {
  const std::string file = exr_of({{"V.AO.G"},
                                   {"V.AO.R", 1},
                                   {"V.Combined.G"},
                                   {"V.Combined.R", 5},
                                   {"V.Depth.Z", 7},
                                   {"V.N.X", 2},
                                   {"V.N.Z", 3}});
  CHECK(first_pixel(file, "V.Depth.Z") == Rgba{7, 7, 7, 1});
  CHECK(first_pixel(file, "Depth.Z") == Rgba{7, 7, 7, 1});
  CHECK(first_pixel(file, "N.Z") == Rgba{3, 3, 3, 1});
  CHECK(first_pixel(file, "V") == Rgba{5, 0, 0, 1});
  CHECK_THROWS_WITH(first_pixel(file, "Z"), has_text(R"(any of "V.Depth.Z", "V.N.Z")"));
  CHECK(first_pixel(exr_file({{.channels = {{"N.X"}, {"N.Z"}}, .name = "data"},
                              {.channels = {{"Z", 7}}, .name = "depth"}}),
                    "Z")[0] == 7);
}

TEST_CASE("Cryptomatte is the last choice for the main picture, and Image an early one") {
  CHECK(first_pixel(exr_of({{"CryptoObject.G"}, {"CryptoObject.R"}, {"Depth.Z", 7}}))[0] == 7);
  CHECK(first_pixel(exr_of({{"AO.G"}, {"AO.R"}, {"Image.G"}, {"Image.R", 5}}))[0] == 5);
}

TEST_CASE("a deep part is never the picture") {
  const std::string file = exr_file({{.channels = {{"G"}, {"R"}}, .name = "rgba", .is_deep = true},
                                     {.channels = {{"Y", 2}}, .name = "flat"}});
  CHECK(first_pixel(file)[0] == 2);
  CHECK_THROWS_WITH(first_pixel(file, "rgba"), has_text("deep data"));
}

TEST_CASE("a row of tiles may be read in several pieces") {
  const ExrWindow window{-3, 0, 601, 3};
  const Image image = decode_image(
      exr_file({{.channels = {{"A", 0x3c00, ExrType::half},
                              {.name = "Y", .at = [](int x, int y) { return x + 1000 * y; }}},
                 .data = window,
                 .display = window,
                 .tile = 2}}),
      "a");
  for (int i = 0; i < 3 * 601; ++i) {
    const int x = i % 601;
    const int y = i / 601;
    REQUIRE(image.pixel(x, y)[0] == static_cast<float>(x - 3 + 1000 * y));
  }
}

TEST_CASE("an EXR's channel is read as its data window alone, turned as the picture is") {
  const int orientation = GENERATE(1, 2, 3, 4, 5, 6, 7, 8);
  const test::TempFolder folder;
  const auto path = folder.write(
      "a.exr",
      exr_file({{.channels = {{.name = "Y", .at = [](int x, int y) { return x + 10 * y; }}},
                 .data = {1, 2, 3, 2},
                 .display = {0, 0, 9, 5},
                 .attributes =
                     test::exr_attribute("Orientation", "int", test::low_first(orientation))}}));
  const Image image = read_image(path);
  const PixelWindow data = list_exr_contents(path).value().channels.at(0).data;
  const ChannelValues values = read_exr_channels(path, std::array{0}).at(0);
  REQUIRE(values.size() == 6);
  for (int i = 0; i < 6; ++i) {
    CHECK(values[i] == image.pixel(static_cast<int>(data.x) + i % data.width,
                                   static_cast<int>(data.y) + i / data.width)[0]);
  }
}

}  // namespace
}  // namespace veneer
