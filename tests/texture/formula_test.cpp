#include "scene/load.hpp"
#include "support/catch.hpp"
#include "support/shots.hpp"

namespace veneer::test {
namespace {

std::string formula_of(const std::string& expression, const std::string& keys = {}) {
  return filled(R"({"type": "formula", "expression": "$", $})", expression, keys);
}

}  // namespace

TEST_CASE("a formula's operators and functions have their usual values") {
  const auto [expression, value] = GENERATE(table<std::string, double>({
      {"1 + 2*u - v/4", 1 + 1 + 0.375},
      {"-u^2", -0.25},
      {"2^3^u", std::pow(2, std::sqrt(3))},
      {"v^3", -3.375},
      {"pow(v, 5)", -7.59375},
      {"2^-w", 0.125},
      {"8/w/2", 4 / 3.0},
      {"1e-1 + .5 + 2.", 2.6},
      {"(u < v) + 2*(u > v) + 4*(w <= 3) + 8*(w >= 4) + 16*(w == 3) + 32*(w != 3)", 22},
      {"u > 1 ? 5 : v < 0 ? 6 : 7", 6},
      {"(u && 0) + 2*(0 || v) + 4*!u", 2},
      {"sin(u) + cos(v)", std::sin(0.5) + std::cos(1.5)},
      {"tan(u)", std::tan(0.5)},
      {"atan(w) + atan(u, v)", std::atan(3) + std::atan2(0.5, -1.5)},
      {"sqrt(w)*exp(u)*log(w)", std::sqrt(3) * std::exp(0.5) * std::log(3)},
      {"abs(v) + floor(v) + fract(v - 0.2)", -0.2},
      {"mod(v, 2)", 0.5},
      {"min(u, v) + max(u, w) + clamp(w, 0, 1)", 2.5},
      {"mix(2, 4, 0.25*w)", 3.5},
      {"step(u, 0.5) + step(u, v)", 1},
      {"smoothstep(0, 2, u)", 0.15625},
      {"length([w, 4, 12])", 13},
      {"dot(p, [2, 2, 1])", 1},
      {"(2*p).y + [u, v].z", -3},
      {"t = w; t = t*t; t + pi;", 9 + std::numbers::pi},
      {"time", 2.5},
      {"0/0 + u", 0},
  }));
  CAPTURE(expression);
  CHECK(gap(colors_at(formula_of(expression), {{0.5, -1.5, 3}}, 2.5).front(), grey(value)) < 2e-5);
}

TEST_CASE("a formula's noise is that of the built-in textures") {
  CHECK(error_between(formula_of("0.5 + 0.5*noise(8*p)"), R"({"type": "noise"})") < 1e-5);
  CHECK(error_between(formula_of("fbm(p, 3)"),
                      formula_of("noise(p) + noise(2*p)/2 + noise(4*p)/4")) < 1e-5);
  CHECK(
      error_between(
          formula_of("0.5 + 0.5*sin(4*u + 6*turbulence(p, 4))",
                     R"("colors": ["#102030", "#f0e0a0"])"),
          R"({"type": "marble", "scale": 4, "frequency": 0.25, "phase": -1.5707963, "distortion": 6, "octaves": 4, "colors": ["#102030", "#f0e0a0"]})") <
      1e-4);
}

TEST_CASE("a formula reads its inputs, and the names of one that it extends") {
  const std::string base =
      formula_of("t = k*u; t", R"("inputs": {"k": 2, "tint": [1, 0.5, 0]}, "scale": 3)");
  CHECK(gap(color_at(
                formula_of(
                    "tint*t + place",
                    filled(R"("extends": $, "inputs": {"k": 4, "place": {"type": "coordinates"}})",
                           base)),
                {0.5, 1, 0}),
            {7.5, 6, 0}) < 1e-5);
}

TEST_CASE("an error in a formula points at its place") {
  const auto [expression, message] = GENERATE(table<std::string, std::string>({
      {R"("u + 2v")",
       R"(:1:41: error: expected an operator, but found "v"; is a * or a ; missing)"},
      {R"j("sine(u)")j", R"(:1:36: error: there is no function "sine"; did you mean "sin"?)"},
      {R"("dark = 1; drak")", R"(:1:46: error: nothing is named "drak"; did you mean "dark"?)"},
      {R"j("mix(u, v)")j", "mix(a, b, t) cannot take 2 arguments"},
      {R"("(u + 1")", R"j(:1:42: error: expected ")", but the formula ends)j"},
      {R"j("fbm(p, u)")j", "octaves must be a fixed whole number from 1 to 16"},
      {R"("p.xy")", "take one part at a time"},
      {R"("float t = u; t")", R"(leave out "float")"},
      {R"("[p, 1, 2]")", "take one with .x, .y or .z"},
      {"[\"a = 1;\",\n\"\\n a % 2\"]",
       R"(:2:7: error: expected an operator, but found "%"; for a remainder, write mod)"},
      {'"' + std::string(100, '(') + '"', "nested deeper than the limit of 64"},
      {'"' + std::string(30'000, '1') + '"', "over the limit of 20000 characters"},
  }));
  CHECK_THROWS_WITH(load_texture(filled(R"({"type": "formula", "expression": $})", expression)),
                    has_text(message));
}

TEST_CASE("a formula works as a bump") {
  const Shot shot{
      .objects = filled(
          R"({"type": "plane", "normal": [0, 0, 1], "material": {"type": "lambertian", "bump": $, "bump_height": 0.5}})",
          formula_of("sin(u) + 2*v")),
      .filter = GENERATE(false, true)};
  CHECK(gap(rgb(shot.aov(Aov::normal)), normalize(Vec3d{-0.5, -1, 1})) < 1e-3);
}

}  // namespace veneer::test
