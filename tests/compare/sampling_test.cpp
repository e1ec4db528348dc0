#include <random>

#include "compare/verdict.hpp"
#include "image/convert.hpp"
#include "support/catch.hpp"
#include "support/pictures.hpp"

namespace veneer {
namespace {

using Light = std::function<double(double x, double y)>;

/// A grey 8-bit picture, each of whose pixels is the mean of `across`² samples.
Image sampled(const Light& light, int across = 1) {
  Image image(96, 64, Depth::byte, Encoding::srgb);
  std::vector<float> levels;
  for (int pixel = 0; pixel < 96 * 64; ++pixel) {
    const auto [y, x] = std::div(pixel, 96);
    double sum = 0;
    for (int i = 0; i < across * across; ++i) {
      const auto [down, right] = std::div(i, across);
      sum += light(x + (right + 0.5) / across, y + (down + 0.5) / across);
    }
    levels.push_back(static_cast<float>(sum / (across * across)));
  }
  fill_pixels(image, [&](int x, int y) {
    const float level = levels[y * 96 + x];
    return recode({level, level, level, 1}, Encoding::linear, Encoding::srgb);
  });
  return image;
}

double disc_on_a_slope(double x, double y) {
  return std::hypot(x - 40.3, y - 30.1) < 20 ? 0.6 : 0.1 + x / 2000;
}

/// Each sample is off by up to 40%.
Light noisy(const Light& light, unsigned seed) {
  const auto random = std::make_shared<std::minstd_rand>(seed * 7919 + 1);
  return [=](double x, double y) {
    return light(x, y) * (0.6 + 0.8 * static_cast<double>((*random)() % 10'000) / 10'000);
  };
}

Light with_square(int left, int top, int side, double level) {
  return [=](double x, double y) {
    return x > left && x < left + side && y > top && y < top + side ? level : disc_on_a_slope(x, y);
  };
}

Verdict verdict_on(const Image& reference, const Image& test, const Ignored& ignored) {
  return compare_pictures(reference, test, {.ignored = ignored}, false).verdict;
}

TEST_CASE("edges that are sampled in another way can be ignored, but not a dot or a tint") {
  const Image plain = sampled(disc_on_a_slope);
  const Image smooth = sampled(disc_on_a_slope, 8);
  CHECK(verdict_on(plain, smooth, {.antialiasing = true}).status == Status::passed);
  CHECK(verdict_on(smooth, plain, {.antialiasing = true}).status == Status::passed);
  const Verdict strict = verdict_on(plain, smooth, {});
  CHECK(strict.status == Status::failed);
  CHECK_THAT(strict.hints.at(0), has_text("--ignore-antialiasing"));

  const Verdict dot =
      verdict_on(plain, sampled(with_square(80, 10, 2, 0.6), 8), {.antialiasing = true});
  CHECK(dot.unexplained_pixels == 4);
  CHECK(verdict_on(plain, sampled(with_square(80, 10, 1, 0.6)), {}).hints.empty());
  // Here every pixel is at an edge, so only the bias shows.
  const auto fine = [](double gain) {
    return sampled([=](double x, double y) { return gain * (0.3 + 0.2 * std::sin(2 * x + y)); });
  };
  CHECK(verdict_on(fine(1), fine(1.1), {.antialiasing = true}).status == Status::failed);
}

TEST_CASE("noise can be ignored, but not a bias of 3% under it") {
  const Image clean = sampled(disc_on_a_slope);
  const Image first = sampled(noisy(disc_on_a_slope, 0));
  const Light brighter = [](double x, double y) { return 1.03 * disc_on_a_slope(x, y); };
  for (unsigned seed = 1; seed <= 50; ++seed) {
    CAPTURE(seed);
    for (const Image* reference : {&clean, &first}) {
      CHECK(verdict_on(*reference, sampled(noisy(disc_on_a_slope, seed)), {.noise = true}).status ==
            Status::passed);
      CHECK(verdict_on(*reference, sampled(noisy(brighter, seed)), {.noise = true}).status ==
            Status::failed);
    }
  }
  CHECK_THAT(verdict_on(first, sampled(noisy(disc_on_a_slope, 1)), {}).hints.at(0),
             has_text("--ignore-noise"));
}

TEST_CASE("a lost texture, a bias under both options, and a tiny picture are not passed as noise") {
  const Light grey = [](double /*x*/, double /*y*/) { return 0.3; };
  const Light stripes = [](double x, double /*y*/) { return std::fmod(x, 8) < 4 ? 0.15 : 0.45; };
  const Image reference = sampled(noisy(grey, 0));
  CHECK_THAT(verdict_on(reference, sampled(noisy(stripes, 1)), {.noise = true}).findings.at(1),
             has_text("form a pattern"));
  const Light brighter = [](double /*x*/, double /*y*/) { return 0.309; };
  CHECK(verdict_on(reference, sampled(noisy(brighter, 1)), {true, true}).status == Status::failed);
  CHECK(verdict_on(test::picture_of(2, {0xff000000, 0xff000000}),
                   test::picture_of(2, {0xffffffff, 0xffffffff}), {.noise = true})
            .status == Status::failed);
}

TEST_CASE("a bias is given with its size and its place") {
  const Image reference = sampled(noisy(disc_on_a_slope, 0), 4);
  const Light dimmer = [](double x, double y) { return 0.9 * disc_on_a_slope(x, y); };
  const std::string whole =
      verdict_on(reference, sampled(noisy(dimmer, 1), 4), {.noise = true}).findings.at(1);
  const std::string start = "as a whole, the test picture has ";
  REQUIRE(whole.starts_with(start));
  CHECK(std::stod(whole.substr(start.size())) == Approx(10).margin(0.4));
  CHECK_THAT(whole, has_text("% less"));
  CHECK_THAT(
      verdict_on(reference, sampled(noisy(with_square(72, 8, 16, 0.2), 1), 4), {.noise = true})
          .findings.at(1),
      has_text("in the 16x16 pixels from (72, 8)") && has_text("% more"));
}

}  // namespace
}  // namespace veneer
