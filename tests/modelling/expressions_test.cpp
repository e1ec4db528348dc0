#include "modelling/stage.hpp"

namespace veneer::test {
namespace {

double value_of(const std::string& expression, const std::vector<Override>& overrides = {}) {
  const std::string scene =
      filled(R"({"variables": {"a": "= $", "r": "= 2*w", "w": 1.5}, "render": {"time": "= w/6"}})",
             expression);
  return load_scene_text(scene, {}, {.overrides = overrides}).variables.front().second;
}

TEST_CASE("expressions are worked out in double precision, with variables in any order") {
  CHECK(value_of("2*r + sin(time)") == Approx(6 + std::sin(0.25)).epsilon(1e-15));
  CHECK(value_of("5000000 + 0.001") == 5000000.001);
  CHECK(value_of("fbm([0.3, 0.4, 0.2], r)") == value_of("fbm([0.3, 0.4, 0.2], 3)"));
  CHECK(value_of("degrees(asin(0.5)) + degrees(acos(-0.5)) + cos(radians(60))") ==
        Approx(150.5).epsilon(1e-14));
  CHECK(value_of("ceil(-1.5) + 10*round(2.6)") == 29);
  CHECK(value_of("cos(pi)") == -1);
  CHECK(value_of("-2^2 + mod(-1, 3) + atan(1, 1)*4") == Approx(half_turn - 2).epsilon(1e-15));
  CHECK(value_of("t = r - 1; t > 1 ? length([t, t, 1]) : 1/0") == 3);
  CHECK(value_of("r", {{"/variables/w", "4"}}) == 8);
  CHECK(value_of("r", {{"/variables/w", "=pi"}}) == 2 * half_turn);
}

TEST_CASE("an expression has the noise and the random numbers of a formula") {
  for (const char* call : {"noise([0.3, 1.4, 2.2])", "fbm([0.3, 1.4, 2.2], 3)", "random([7, 1])",
                           "smoothstep(1, 3, 1.5)"})
    CHECK(value_of(call) ==
          Approx(color_at(filled(R"({"type": "formula", "expression": "$"})", call), grey(0)).x)
              .margin(1e-6));
}

TEST_CASE("an expression stands wherever a number does") {
  const std::string scene =
      R"({"variables": {"n": 4}, "render": {"resolution": [@8@, @6@], "spp": @3@},
    "test": {"max_differing": @2@}, "ambient": @0.25@, "camera": {"position": [0, @1@, 5], "look_at": @[0, 0.5, 0]@},
    "lights": [{"type": "point", "position": [1, 2, @3@], "color": @[1, 0.5, 0.25]@, "falloff": @[1, 0.125, 0]@}],
    "objects": [{"type": "triangle", "vertices": [[@-2@, 0, 0], @[2, 0, 0]@, [0, 2, 0]], "transform": [{"scale": @1.5@}, {"rotate": @20@, "axis": @[0, 1, 0]@}],
      "material": {"type": "phong", "exponent": @30@, "ks": @0.5@,
        "color": {"type": "noise", "octaves": @3@, "seed": @2@, "colors": [{"at": @0.25@, "color": @0@}, {"at": 1, "color": [1, @0.5@, 0]}]}}}]})";
  std::string plain;
  std::string computed;
  for (bool is_open = false; const char letter : scene) {
    if (letter == '@') is_open = !is_open;
    plain += letter == '@' ? ' ' : letter;
    computed += letter != '@' ? std::string(1, letter) : is_open ? R"("= n*)" : R"(/4")";
  }
  CHECK(pixels_off(picture_from(plain), grey(0), 0.01) > 8);
  CHECK(pixels_off(picture_from(computed), picture_from(plain), 0) == 0);
}

TEST_CASE("a fault in an expression is shown at its place") {
  const auto radius = [](const char* expression) {
    return filled(
        R"({"variables": {"width": 1}, "objects": [{"type": "sphere",$"radius": "= $"}]})", "\n",
        expression);
  };
  const auto variables = [](const char* all) { return filled(R"({"variables": {$}})", all); };
  std::string chain = R"("v99": 1)";
  for (int i = 0; i < 99; ++i) chain += filled(R"(, "v$": "= v$")", i, i + 1);
  check_mistakes({
      {radius("2*widht"), R"(scene:2:16: error: nothing is named "widht"; did you mean "width"?)"},
      {radius("(1 +"), "scene:2:18: error: expected a value"},
      {radius("1/(width - 1)"), "no finite value"},
      {radius("sqrt(-1)"), "no finite value"},
      {radius("[1, 2, 3]"), "which gives a vector"},
      {radius("1e5*1e5"), "over the limit"},
      {R"({"render": {"spp": "= 7/2"}})", "a whole number, not 3.5"},
      {R"({"camera": {"position": "= 1"}})", "which gives one number"},
      {variables(R"("a": "= b", "b": "= 2*a")"), R"(cycle: "a" → "b" → "a")"},
      {R"({"variables": {"a": "= time"}, "render": {"time": "= a"}})", "cycle"},
      {variables(R"("a": [1, 2])"), "must be a number"},
      {variables(R"("time": 1)"), R"(set it in "render")"},
      {variables(R"("my size": 1)"), "letters, digits and _"},
  });
  CHECK_THAT(errors_in(variables(chain.c_str())), has_text("limit of 64"));
  CHECK_THAT(errors_in(radius("1"), {}, {.overrides = {{"/variables/widht", "2"}}}),
             has_text(R"(did you mean "width")"));
}

}  // namespace
}  // namespace veneer::test
