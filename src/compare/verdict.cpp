#include "compare/verdict.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "compare/diagnosis.hpp"

namespace veneer {
namespace {

std::string count_of_pixels(std::int64_t count) {
  return fmt::format("{} pixel{}", count, count == 1 ? "" : "s");
}

std::string in_both_units(double error) {
  return fmt::format("{:.4g} ({:.4g}/255)", error, error * 255);
}

void fail(Verdict& verdict, std::string reason) {
  verdict.status = Status::failed;
  verdict.findings.push_back(std::move(reason));
}

void check_finite(Verdict& verdict, const Image& image, std::string_view which) {
  const NonFinite found = find_non_finite(image);
  if (found.count == 0) return;
  fail(verdict, fmt::format("the {} has {} that {} not finite, starting with {} at ({}, {})", which,
                            count_of_pixels(found.count), found.count == 1 ? "is" : "are",
                            std::isnan(found.value) ? "NaN" : "infinity", found.x, found.y));
}

void check_differing(Verdict& verdict, const Thresholds& thresholds, double all_pixels) {
  const auto [amount, percent] = thresholds.max_differing;
  // The small addition keeps 0.7% of 1000 from rounding down to 6.
  const auto allowed =
      static_cast<std::int64_t>(percent ? amount * all_pixels / 100 + 1e-6 : amount);
  const std::int64_t count = verdict.metrics->differing_pixels;
  const std::string tolerance = in_both_units(thresholds.pixel_tolerance);
  if (count == 0) {
    verdict.findings.push_back("no pixel differs by more than the pixel tolerance of " + tolerance);
    return;
  }
  const std::string fact = fmt::format(
      "{} ({:.3g}%) differ{} by more than the pixel tolerance of {}", count_of_pixels(count),
      100 * static_cast<double>(count) / all_pixels, count == 1 ? "s" : "", tolerance);
  const std::string limit = fmt::format("the max-differing limit of {}{}", allowed,
                                        percent ? fmt::format(" ({}%)", amount) : "");
  if (count > allowed) {
    return fail(verdict, fmt::format("{}: {} over {}", fact, count - allowed, limit));
  }
  verdict.findings.push_back(fmt::format("{}: within {}", fact, limit));
}

void check_flip(Verdict& verdict, double limit) {
  const double mean = verdict.metrics->flip_mean;
  const std::string text =
      fmt::format("the mean FLIP is {:.4g}: {} the max-flip limit of {}", mean,
                  mean > limit ? fmt::format("{:.4g} over", mean - limit) : "within", limit);
  if (mean <= limit) return verdict.findings.push_back(text);
  // A reason for failing goes before any threshold that was kept.
  const bool first_failure = std::exchange(verdict.status, Status::failed) == Status::passed;
  verdict.findings.insert(first_failure ? verdict.findings.begin() : verdict.findings.end(), text);
}

}  // namespace

Comparison compare_pictures(Image reference, Image test, const Thresholds& thresholds,
                            bool with_heat_map) {
  Verdict verdict{.reference_size = {{reference.width(), reference.height()}},
                  .test_size = {{test.width(), test.height()}}};
  check_finite(verdict, reference, "reference");
  check_finite(verdict, test, "test picture");
  const bool finite = verdict.status == Status::passed;
  if (verdict.reference_size != verdict.test_size) {
    fail(verdict, fmt::format("the sizes differ: the reference is {}x{} and the test picture {}x{}",
                              reference.width(), reference.height(), test.width(), test.height()));
    if (reference.width() == test.height() && reference.height() == test.width()) {
      verdict.hints = {"its width and height are swapped"};
    }
    return {verdict, std::move(reference), std::move(test)};
  }

  ShownPair pair = show_alike(std::move(reference), std::move(test));
  auto [metrics, heat_map] = measure(pair, thresholds.pixel_tolerance, with_heat_map);
  verdict.metrics = metrics;
  if (metrics.max_error > 0) {
    check_differing(verdict, thresholds, 1.0 * pair.test.width() * pair.test.height());
    if (thresholds.max_flip) check_flip(verdict, *thresholds.max_flip);
    if (verdict.status == Status::failed && finite) verdict.hints = diagnose(pair);
  } else if (finite) {
    verdict.findings = {"the pictures are identical"};
  }
  return {verdict, std::move(pair.reference), std::move(pair.test), std::move(heat_map)};
}

std::vector<std::array<std::string, 2>> labelled_metrics(const Metrics& metrics) {
  if (metrics.max_error == 0) return {};
  return {{"worst pixel", fmt::format("({}, {}), off by {}", metrics.worst_x, metrics.worst_y,
                                      in_both_units(metrics.max_error))},
          {"RMSE", fmt::format("{:.4g}", metrics.rmse)},
          {"PSNR", fmt::format("{:.2f} dB", metrics.psnr().value())},
          {"SSIM", fmt::format("{:.6f}", metrics.ssim)},
          {"mean FLIP", fmt::format("{:.6f}", metrics.flip_mean)}};
}

std::vector<std::string> detail_lines(const Verdict& verdict) {
  std::vector<std::string> lines = verdict.findings;
  for (const std::string& hint : verdict.hints) lines.push_back("likely cause: " + hint);
  for (const auto& [label, value] : labelled_metrics(verdict.metrics.value_or(Metrics{}))) {
    lines.push_back(fmt::format("{:11}  {}", label, value));
  }
  return lines;
}

std::string_view status_name(Status status) {
  constexpr std::array names{"error", "failed", "updated", "passed"};
  return names.at(static_cast<std::size_t>(status));
}

std::string tally(std::span<const Verdict> verdicts) {
  std::vector<std::string> parts;
  for (const Status status : {Status::error, Status::failed, Status::updated, Status::passed}) {
    const auto count = std::count_if(verdicts.begin(), verdicts.end(),
                                     [&](const Verdict& one) { return one.status == status; });
    const bool plural = status == Status::error && count > 1;
    if (count > 0) {
      parts.push_back(fmt::format("{} {}{}", count, status_name(status), plural ? "s" : ""));
    }
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

}  // namespace veneer
