#include "compare/verdict.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <future>
#include <utility>

#include "compare/channels.hpp"
#include "compare/diagnosis.hpp"
#include "image/image_file.hpp"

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

/// A finding about one threshold.
struct LimitCheck {
  bool is_kept;
  std::string text;
};

void add_finding(Verdict& verdict, LimitCheck check) {
  // A reason for failing goes before any threshold that was kept.
  const bool first_failure =
      !check.is_kept && std::exchange(verdict.status, Status::failed) == Status::passed;
  verdict.findings.insert(first_failure ? verdict.findings.begin() : verdict.findings.end(),
                          std::move(check.text));
}

LimitCheck check_differing(std::int64_t count, const Thresholds& thresholds, double all_pixels) {
  const auto [amount, percent] = thresholds.max_differing;
  // The small addition keeps 0.7% of 1000 from rounding down to 6.
  const auto allowed =
      static_cast<std::int64_t>(percent ? amount * all_pixels / 100 + 1e-6 : amount);
  const std::string tolerance = in_both_units(thresholds.pixel_tolerance);
  if (count == 0)
    return {true, "no pixel differs by more than the pixel tolerance of " + tolerance};
  const std::string fact = fmt::format(
      "{} ({:.3g}%) differ{} by more than the pixel tolerance of {}", count_of_pixels(count),
      100 * static_cast<double>(count) / all_pixels, count == 1 ? "s" : "", tolerance);
  const std::string limit = fmt::format("the max-differing limit of {}{}", allowed,
                                        percent ? fmt::format(" ({}%)", amount) : "");
  if (count > allowed) return {false, fmt::format("{}: {} over {}", fact, count - allowed, limit)};
  return {true, fmt::format("{}: within {}", fact, limit)};
}

LimitCheck check_flip(double mean, double limit) {
  return {mean <= limit,
          fmt::format("the mean FLIP is {:.4g}: {} the max-flip limit of {}", mean,
                      mean > limit ? fmt::format("{:.4g} over", mean - limit) : "within", limit)};
}

std::vector<LimitCheck> check_channels(const ChannelComparison& channels,
                                       const Thresholds& thresholds, double all_pixels) {
  std::vector<LimitCheck> checks;
  for (const ChannelDifference& channel : channels.unequal) {
    const auto [is_kept, text] = check_differing(channel.differing_pixels, thresholds, all_pixels);
    checks.push_back(
        {is_kept,
         fmt::format(R"(in the channel "{}", {}; the worst is ({}, {}), off by {:.4g})",
                     channel.name, text, channel.worst_x, channel.worst_y, channel.max_error)});
  }
  const auto check_unshared = [&](const std::vector<std::string>& names, std::string_view which) {
    if (names.empty()) return;
    checks.push_back({!channels.extras_are_unmatched,
                      fmt::format(R"(only the {} has the channel{} "{}")", which,
                                  names.size() == 1 ? "" : "s", fmt::join(names, R"(", ")"))});
  };
  check_unshared(channels.only_in_reference, "reference");
  check_unshared(channels.only_in_test, "test picture");
  return checks;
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
    const double all_pixels = 1.0 * pair.test.width() * pair.test.height();
    add_finding(verdict, check_differing(metrics.differing_pixels, thresholds, all_pixels));
    if (thresholds.max_flip)
      add_finding(verdict, check_flip(metrics.flip_mean, *thresholds.max_flip));
    if (verdict.status == Status::failed && finite) verdict.hints = diagnose(pair);
  } else if (finite) {
    verdict.findings = {"the pictures are identical"};
  }
  return {verdict, std::move(pair.reference), std::move(pair.test), std::move(heat_map)};
}

Comparison compare_files(const std::filesystem::path& reference, const std::filesystem::path& test,
                         const Thresholds& thresholds, bool with_heat_map) {
  auto reference_picture = std::async(std::launch::async, [&] { return read_image(reference); });
  Image test_picture = read_image(test);
  const int width = test_picture.width();
  const int height = test_picture.height();
  Comparison comparison =
      compare_pictures(reference_picture.get(), std::move(test_picture), thresholds, with_heat_map);
  Verdict& verdict = comparison.verdict;
  if (!verdict.metrics) return comparison;

  const std::vector<LimitCheck> checks =
      check_channels(compare_channels(reference, test, width, height, thresholds.pixel_tolerance),
                     thresholds, 1.0 * width * height);
  if (!checks.empty() && verdict.status == Status::passed && verdict.metrics->max_error == 0) {
    verdict.findings = {"the colours of the main pictures are equal"};
  }
  for (const LimitCheck& check : checks) add_finding(verdict, check);
  return comparison;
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
