#include "compare/flip.hpp"
#include "compare/verdict.hpp"
#include "image/convert.hpp"
#include "image/image_file.hpp"
#include "support/catch.hpp"
#include "support/data.hpp"
#include "support/folders.hpp"
#include "support/pictures.hpp"

namespace veneer {
namespace {

Verdict judge(const Image& reference, const Image& test, const Thresholds& thresholds = {}) {
  return compare_pictures(reference, test, thresholds, false).verdict;
}

/// 40x25 pixels.
Image flat_bytes(std::uint32_t word, bool alpha = false) {
  return test::picture_of(40, std::vector<std::uint32_t>(1000, word), alpha);
}

Image flat_floats(float value) {
  Image image(40, 25, Depth::real, Encoding::linear);
  fill_pixels(image, [&](int /*x*/, int /*y*/) { return Rgba{value, value, value, 1}; });
  return image;
}

bool identical(const Image& a, const Image& b) {
  const Verdict verdict = judge(a, b, {.pixel_tolerance = 0});
  return verdict.status == Status::passed && !verdict.metrics->psnr();
}

TEST_CASE("FLIP gives the published figures") {
  const auto folder = test::shared_data("flip", "agreement with FLIP's published figures");
  if (!folder) return;
  const ShownPair pair =
      show_alike(read_image(*folder / "tree-ref.png"), read_image(*folder / "tree-test.png"));
  Plane errors(pair.test.width(), pair.test.height());
  CHECK(measure_flip(pair, errors) == Approx(0.133285).margin(1e-5));
  float largest = 0;
  for (int y = 0; y < errors.height(); ++y) {
    for (int x = 0; x < errors.width(); ++x) largest = std::max(largest, errors.at(x, y));
  }
  CHECK(largest == Approx(0.983044).margin(1e-4));
}

TEST_CASE("flat pictures have the metrics that the formulas give") {
  const auto size = GENERATE(std::pair(1, 1), std::pair(5, 300), std::pair(130, 11));
  const auto flat = [&](std::uint32_t word) {
    return test::picture_of(size.first,
                            std::vector(std::size_t{1} * size.first * size.second, word));
  };
  const Metrics greys = judge(flat(0xff333333), flat(0xff666666)).metrics.value();  // 0.2 and 0.4
  CHECK(greys.differing_pixels == std::int64_t{size.first} * size.second);
  CHECK(greys.rmse == Approx(0.2));
  CHECK(greys.psnr().value() == Approx(13.9794));
  CHECK(greys.ssim == Approx(0.1601 / 0.2001).margin(1e-4));
  // Green against blue is FLIP's farthest pair.
  CHECK(judge(flat(0xff00ff00), flat(0xffff0000)).metrics->flip_mean == Approx(1).margin(1e-4));
}

TEST_CASE("one badly wrong pixel fails, is found, and shows in the heat map") {
  const Image reference = flat_bytes(0xff000000);
  Image test = reference;
  test.words()[test.index(31, 7)] = 0xff003300;
  const Comparison comparison = compare_pictures(reference, test, {}, true);
  const Metrics& metrics = comparison.verdict.metrics.value();
  CHECK(comparison.verdict.status == Status::failed);
  CHECK_THAT(comparison.verdict.findings[0], has_text("1 pixel (0.1%) differs"));
  CHECK(comparison.verdict.hints.empty());
  CHECK(std::pair(metrics.worst_x, metrics.worst_y) == std::pair(31, 7));
  CHECK(metrics.max_error == Approx(0.2));
  CHECK(metrics.rmse == Approx(0.2 / std::sqrt(3000)));
  CHECK(comparison.heat_map->pixel(31, 7)[0] > 0.3);
  CHECK(comparison.heat_map->pixel(0, 24) == Rgba{0, 0, 0, 1});
}

TEST_CASE("a difference of exactly the tolerance passes at every level") {
  for (std::uint32_t level = 0; level <= 252; ++level) {
    const auto differing = [&](std::uint32_t step) {
      const ShownPair pair = show_alike(test::picture_of(1, {0xff000000 + level}),
                                        test::picture_of(1, {0xff000000 + level + step}));
      return measure(pair, Thresholds().pixel_tolerance, false).metrics.differing_pixels;
    };
    CHECK(differing(2) == 0);
    CHECK(differing(3) == 1);
  }
}

TEST_CASE("the verdict names the threshold and the margin") {
  const Image reference = flat_bytes(0xff808080);
  Image test = reference;
  std::fill_n(test.words().begin(), 7, 0xffffffff);
  CHECK(judge(reference, test, {.max_differing = {7}}).status == Status::passed);
  CHECK(judge(reference, test, {.max_differing = {0.7, true}}).status == Status::passed);
  CHECK_THAT(judge(reference, test, {.max_differing = {0.5, true}}).findings[0],
             has_text("2 over the max-differing limit of 5 (0.5%)"));
  const Verdict by_flip = judge(reference, test, {.pixel_tolerance = 1, .max_flip = 0.001});
  CHECK(by_flip.status == Status::failed);
  CHECK_THAT(by_flip.findings[0], has_text("over the max-flip limit of 0.001"));
}

TEST_CASE("NaN and infinity fail whatever the thresholds, and are named") {
  const Thresholds anything{.pixel_tolerance = 1, .max_differing = {100, true}};
  Image spoilt = flat_floats(0);
  spoilt.set_pixel(3, 2, {0, std::nanf(""), 0, 1});
  const Verdict with_itself = judge(spoilt, spoilt, anything);
  CHECK(with_itself.status == Status::failed);
  CHECK_THAT(with_itself.findings.at(1),
             has_text("test picture has 1 pixel") && has_text("NaN at (3, 2)"));

  const Verdict endless = judge(flat_bytes(0xffffffff), flat_floats(HUGE_VALF), anything);
  CHECK(endless.status == Status::failed);
  CHECK_THAT(endless.findings[0], has_text("1000 pixels") && has_text("infinity"));
  CHECK(std::isfinite(endless.metrics->flip_mean + endless.metrics->ssim + endless.metrics->rmse));
}

TEST_CASE("a NaN pixel counts as differing even where the reference is black") {
  Image spoilt = flat_floats(0);
  spoilt.set_pixel(3, 2, {std::nanf(""), std::nanf(""), std::nanf(""), 1});
  const Metrics metrics = judge(flat_floats(0), spoilt).metrics.value();
  CHECK(metrics.differing_pixels == 1);
  CHECK(metrics.worst_x == 3);
}

TEST_CASE("alpha counts, and hidden colour does not") {
  const Verdict faded = judge(flat_bytes(0xffffffff), flat_bytes(0xccffffff, true));
  CHECK(faded.status == Status::failed);
  CHECK(faded.metrics->rmse == Approx(0.1));  // 0.2 in one channel of four
  CHECK(faded.metrics->flip_mean > 0.1);
  CHECK(identical(flat_bytes(0xff102030), flat_bytes(0xff102030, true)));
  CHECK(identical(flat_bytes(0x00102030, true), flat_bytes(0x00ffffff, true)));
}

TEST_CASE("the same pixels stored two ways are identical") {
  std::vector<std::uint32_t> greys;
  for (std::uint32_t level = 0; level < 256; ++level) greys.push_back(0xff000000 + level * 0x10101);
  const Image bytes = test::picture_of(16, greys);
  const Image sixteen_bits = convert(bytes, Depth::real, Encoding::srgb);
  const Image floats = convert(bytes, Depth::real, Encoding::linear);
  CHECK(identical(bytes, sixteen_bits));
  CHECK(identical(floats, bytes));
  CHECK(identical(sixteen_bits, floats));
  CHECK(identical(flat_bytes(0xff000000), flat_floats(0)));
}

TEST_CASE("values over white count between float pictures only") {
  CHECK(identical(flat_bytes(0xffffffff), flat_floats(5)));
  // 1.055 · 5^(1/2.4) − 0.055 = 2.007956
  CHECK(judge(flat_floats(1), flat_floats(5)).metrics->max_error == Approx(1.007956));
}

TEST_CASE("different sizes give both") {
  const Verdict verdict =
      judge(flat_bytes(0), test::picture_of(25, std::vector<std::uint32_t>(1000)));
  CHECK(verdict.status == Status::failed);
  CHECK_THAT(verdict.findings[0], has_text("40x25") && has_text("25x40"));
  CHECK_THAT(verdict.hints.at(0), has_text("swapped"));
}

}  // namespace
}  // namespace veneer
