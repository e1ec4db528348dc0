#include "support/catch.hpp"
#include "support/perlin.hpp"
#include "support/shots.hpp"

namespace veneer::test {
namespace {

/// A texture whose colour is t itself.
std::string plain(const char* type, const ReferenceFractal& fractal, const std::string& keys) {
  return filled(R"({"type": "$", "noise": "perlin", "octaves": $, "lacunarity": $, "gain": $,
                    "absolute": $, "speed": 0, "colors": [0, 1], "interpolation": "linear", $})",
                type, fractal.octaves, fractal.lacunarity, fractal.gain, fractal.absolute, keys);
}

const ReferenceFractal signed_sum{.octaves = 4, .lacunarity = 1.9, .gain = 0.6};
const ReferenceFractal turbulence{.octaves = 3, .absolute = true};

}  // namespace

TEST_CASE("noise is a fractal sum, fed back into itself") {
  const ReferenceFractal fractal = GENERATE(ReferenceFractal{}, signed_sum, turbulence);
  const int warp = GENERATE(0, 2);
  CHECK(error_from(plain("noise", fractal, filled(R"("scale": 1.5, "warp": $)", warp)),
                   [&](const Vec3d& p) {
                     double g = fractal.mean(p * 1.5);
                     for (int i = 0; i < warp; ++i) g = fractal.mean(p * 1.5 + grey(g));
                     return grey(clamped(fractal.absolute ? g : 0.5 + 0.5 * g));
                   }) < 5e-5);
}

TEST_CASE("noise, marble and wood have the defaults that the format fixes") {
  CHECK(error_from(R"({"type": "noise", "scale": 1, "colors": [0, 1]})", [](const Vec3d& p) {
          return grey(clamped(0.5 + 0.5 * reference_noise(p)));
        }) < 1e-5);
  const std::string keys =
      R"("octaves": 3, "frequency": 0.7, "distortion": 2, "scale": 1, "colors": [0, 1])";
  CHECK(error_from(filled(R"({"type": "marble", $})", keys), [](const Vec3d& p) {
          return grey(0.5 + 0.5 * std::cos(p.x + 2 * turbulence.sum(p * 0.7)));
        }) < 5e-5);
  CHECK(error_from(filled(R"({"type": "wood", $})", keys), [](const Vec3d& p) {
          const double flaw = 2 * ReferenceFractal{.octaves = 3}.sum(p * 0.7);
          return grey(std::pow(std::cos(std::hypot(p.x, p.z) + flaw), 8));
        }) < 5e-5);
}

TEST_CASE("marble and wood follow their formulas, and keys override any preset") {
  const std::string keys = R"("frequency": 0.4, "distortion": -3, "sharpness": 2.5, "scale": 2)";
  for (const char* preset : {"", R"("preset": "nero",)", R"("preset": "verde",)"}) {
    CHECK(error_from(plain("marble", signed_sum, preset + keys + R"(, "phase": 0.8)"),
                     [](const Vec3d& p) {
                       const double x = 2 * p.x + 0.8 - 3 * signed_sum.sum(p * 0.8);
                       return grey(std::pow(0.5 + 0.5 * std::cos(x), 2.5));
                     }) < 1e-4);
  }
  for (const char* preset : {"maple", "curly_maple", "walnut", "oak"}) {
    const std::string flawless =
        filled(R"($, "preset": "$", "wobble": 0, "curl": 0, "grain": 0, "rays": 0, "cut": "log")",
               keys, preset);
    CHECK(error_from(plain("wood", turbulence, flawless), [](const Vec3d& p) {
            const double x = 2 * std::hypot(p.x, p.z) - 3 * turbulence.sum(p * 0.8);
            return grey(std::pow(std::abs(std::cos(x)), 2.5));
          }) < 1e-4);
  }
}

TEST_CASE("each of wood's features changes it") {
  const std::string key =
      GENERATE(R"("wobble": 1)", R"("curl": 1)", R"("grain": 1)", R"("rays": 1)",
               R"("cut": "flat")", R"("cut": "quarter")", R"("cut": "rift")", R"("cut": "rotary")",
               R"("preset": "maple")", R"("preset": "walnut")");
  CAPTURE(key);
  CHECK(error_between(filled(R"({"type": "wood", $})", key), R"({"type": "wood"})") > 0.02);
}

TEST_CASE("stucco, dents and clouds follow their formulas") {
  CHECK(
      error_from(plain("stucco", signed_sum, R"("scale": 1, "coverage": 0.4)"), [](const Vec3d& p) {
        const double x = 0.5 + signed_sum.mean(p);
        return grey(clamped(0.7 * smooth_step(0.49, 0.63, x) + 0.3 * x));
      }) < 1e-4);
  CHECK(error_from(plain("dents", signed_sum, R"("scale": 1, "sharpness": 2)"), [](const Vec3d& p) {
          return grey(1 - std::pow(smooth_step(-0.1, 0.6, signed_sum.mean(p)), 2));
        }) < 1e-4);
  CHECK(error_from(
            plain("clouds", signed_sum, R"("scale": 1, "cover": 0.4, "wind": [1, 0, -2])"),
            [](const Vec3d& p) {
              return grey(clamped(0.4 + 1.5 * signed_sum.mean(p - Vec3d{0.5, 0, -1})));
            },
            0.5) < 1e-4);
}

TEST_CASE("flames cool with height, and granite is cells tinted by noise") {
  CHECK(error_from(plain("flames", signed_sum, R"("scale": 0.3, "distortion": 0)"),
                   [](const Vec3d& p) { return grey(clamped(1.05 - 1.25 * 0.3 * p.y)); }) < 1e-5);
  const std::string labels = R"({"type": "cells", "feature": "label", "jitter": 1, "seed": 0,
                                 "dimensions": 3, "scale": 1, "colors": [0, 1]})";
  CHECK(error_from(plain("granite", signed_sum, R"("scale": 1, "roughness": 0)"),
                   [&](const Vec3d& p) {
                     const double tint = 0.5 + signed_sum.mean(p * 1.3);
                     return grey(clamped(0.8 * color_at(labels, p).x + 0.2 * tint));
                   }) < 1e-4);
}

TEST_CASE("cells with no jitter measure the distances to the lattice's centres") {
  const auto cells = [](const char* feature) {
    return filled(R"({"type": "cells", "feature": "$", "jitter": 0, "dimensions": 3, "scale": 1,
                      "colors": [0, 1]})",
                  feature);
  };
  const Vec3d p{-0.2, -1.5, 2.9};  // (0.3, 0, 0.4) from one centre, (0.3, 0, −0.6) from the next
  CHECK(color_at(cells("nearest"), p).x == Approx(0.5));
  CHECK(color_at(cells("second"), p).x == Approx(std::sqrt(0.45)));
  CHECK(color_at(cells("border"), p).x == Approx(std::sqrt(0.45) - 0.5));
}

TEST_CASE("time matters only as time times speed") {
  const std::string type = GENERATE("noise", "marble", "wood");
  const auto at = [&](double speed, double time) {
    return colors_at(filled(R"({"type": "$", "speed": $})", type, speed), scattered(20, 2), time);
  };
  CHECK(at(0, 0) == at(0, 5));
  CHECK(at(2, 0.375) == at(0.25, 3));
  CHECK(at(2, 0.375) != at(2, 0.5));
}

}  // namespace veneer::test
