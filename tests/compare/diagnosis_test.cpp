#include "compare/diagnosis.hpp"

#include <cmath>

#include "image/convert.hpp"
#include "support/catch.hpp"

namespace veneer {
namespace {

/// A picture with no symmetry, defined beyond its 120x80 pixels too.
Rgba waves(int x, int y) {
  const auto wave = [&](double across, double down) {
    return static_cast<float>(0.45 + 0.35 * std::sin(across * x + down * y + 0.002 * x * y));
  };
  return {wave(0.21, 0.05), wave(-0.07, 0.19), wave(0.13, -0.23), 1};
}

/// The mistakes found in a test picture, joined into one text.
std::string mistakes_in(const std::function<Rgba(int, int)>& test_pixel) {
  ShownPair pair{Image(120, 80, Depth::byte, Encoding::srgb),
                 Image(120, 80, Depth::byte, Encoding::srgb), false};
  fill_pixels(pair.reference, waves);
  fill_pixels(pair.test, test_pixel);
  std::string text;
  for (const std::string& mistake : diagnose(pair)) text += (text.empty() ? "" : " | ") + mistake;
  return text;
}

Rgba raised(Rgba color, float power, float factor = 1, float offset = 0) {
  for (float& channel : color) channel = std::pow(channel, power) * factor + offset;
  return color;
}

TEST_CASE("each classic mistake is named, and no other") {
  const std::vector<std::pair<std::string, std::function<Rgba(int, int)>>> cases{
      {"flipped upside down", [](int x, int y) { return waves(x, 79 - y); }},
      {"mirrored left to right", [](int x, int y) { return waves(119 - x, y); }},
      {"180 degrees", [](int x, int y) { return waves(119 - x, 79 - y); }},
      {"shifted one pixel right", [](int x, int y) { return waves(x - 1, y); }},
      {"shifted one pixel left and down", [](int x, int y) { return waves(x + 1, y - 1); }},
      {"gamma is missing", [](int x, int y) { return raised(waves(x, y), 2.2f); }},
      {"gamma is applied twice", [](int x, int y) { return raised(waves(x, y), 1 / 2.2f); }},
      {"darker: 0.8 times the stored", [](int x, int y) { return raised(waves(x, y), 1, 0.8f); }},
      {"brighter: by 20/255", [](int x, int y) { return raised(waves(x, y), 1, 1, 20.0f / 255); }},
      {"brighter: 3.1",
       [](int x, int y) {
         const Rgba light = recode(waves(x, y), Encoding::srgb, Encoding::linear);
         return recode(raised(light, 1, 3.14f), Encoding::linear, Encoding::srgb);
       }},
      {"red and blue are swapped",
       [](int x, int y) {
         const Rgba color = waves(x, y);
         return Rgba{color[2], color[1], color[0], 1};
       }},
      {"all black", [](int /*x*/, int /*y*/) { return Rgba{}; }},
  };
  for (const auto& [mistake, test_pixel] : cases) {
    CHECK_THAT(mistakes_in(test_pixel), has_text(mistake) && !has_text("|"));
  }
}

TEST_CASE("two mistakes at once are both named") {
  CHECK_THAT(mistakes_in([](int x, int y) { return raised(waves(x, 79 - y), 2.2f); }),
             has_text("flipped") && has_text("gamma is missing"));
}

TEST_CASE("other differences get no diagnosis") {
  CHECK(mistakes_in([](int x, int y) { return waves(2 * y, x); }).empty());
  CHECK(mistakes_in([](int x, int y) { return raised(waves(x, y), 1, x < 65 ? 0.5 : 1); }).empty());
  CHECK(mistakes_in([](int x, int y) {
          return raised(waves(x, y), 1, 1, (x * 7 + y * 3) % 5 < 2 ? 0.05f : -0.05f);
        }).empty());
}

}  // namespace
}  // namespace veneer
