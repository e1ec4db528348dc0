#pragma once

#include <fmt/core.h>

#include "image/image_file.hpp"
#include "support/catch.hpp"
#include "support/pictures.hpp"
#include "support/program.hpp"

namespace veneer::test {

using Words = std::vector<std::string>;

/// A unit ball that glows red against blue, seen along −z from z = 5. A pixel is 0.25 wide, and
/// the middle of pixel (8, 6) is on the axis.
inline const std::string glowing_ball = R"({
  "render": {"resolution": [17, 13], "spp": 1},
  "camera": {"type": "orthographic", "position": [0, 0, 5], "look_at": [0, 0, 0], "height": 3.25},
  "background": [0, 0, 1], "lights": [],
  "objects": [{"type": "sphere", "material": {"type": "lambertian", "color": 0.25, "emission": [1, 0, 0]}}]
})";

/// Shadows, bounces, a pattern of materials, noise and random samples.
inline const std::string still_life = R"({
  "render": {"resolution": [48, 32], "spp": 4}, "ambient": 0.1, "background": 0.3,
  "camera": {"position": [0, 3, 7], "look_at": [0, 1, 0]},
  "lights": [{"type": "point", "position": [0, 9, 0]}],
  "objects": [
    {"type": "sphere", "center": [0, 1.5, 0], "material": {"type": "phong", "color": {"type": "marble"}, "reflect": 0.3}},
    {"type": "plane", "material": {"type": "checker", "even": {"type": "phong"}, "odd": "#806040"}}]
})";

inline constexpr std::uint32_t red = 0xff0000ff;
inline constexpr std::uint32_t green = 0xff00ff00;
inline constexpr std::uint32_t blue = 0xffff0000;

/// A folder with ball.json and life.json, in which the real program runs.
class Desk : public TempFolder {
 public:
  Desk() {
    write("ball.json", glowing_ball);
    write("life.json", still_life);
  }

  Outcome run(const Words& words) const { return run_veneer(words, path()); }

  /// Checks that it succeeds with no warning, and returns its standard output.
  std::string succeed(const Words& words) const {
    const Outcome outcome = run(words);
    CAPTURE(words, outcome.err);
    CHECK(outcome.err.empty());
    REQUIRE(outcome.status == 0);
    return outcome.out;
  }

  /// Checks that it fails, and returns its standard error.
  std::string fail(const Words& words) const {
    const Outcome outcome = run(words);
    CAPTURE(words);
    CHECK(outcome.status == 2);
    return outcome.err;
  }

  /// Runs a line of shell in which "$0" is the program.
  Outcome shell(const std::string& line) const {
    return test::run({"sh", "-c", line, VENEER_PROGRAM}, path());
  }

  bool has(std::string_view name) const { return exists(*this / name); }
  std::string bytes(std::string_view name) const { return contents_of(*this / name); }
  Image picture(std::string_view name) const { return read_image(*this / name); }
  std::uint32_t word(std::string_view name, int x, int y) const {
    const Image image = picture(name);
    return image.words()[image.index(x, y)];
  }
  std::ptrdiff_t file_count() const {
    return std::distance(std::filesystem::directory_iterator(path()), {});
  }
};

}  // namespace veneer::test
