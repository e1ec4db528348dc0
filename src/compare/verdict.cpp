#include "compare/verdict.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <future>
#include <utility>

#include "compare/diagnosis.hpp"
#include "compare/verdict_text.hpp"
#include "image/image_file.hpp"

namespace veneer {
namespace {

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
  const std::int64_t allowed = allowed_by(thresholds.max_differing, all_pixels);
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

/// Checks the pixels that differ, but for those that the thresholds ignore.
void check_pixels(Verdict& verdict, const ShownPair& pair, const Thresholds& thresholds) {
  const double all_pixels = 1.0 * pair.test.width() * pair.test.height();
  const std::int64_t differing = verdict.metrics.value().differing_pixels;
  const auto [antialiasing, noise] = thresholds.ignored;
  if (differing == 0 || (!antialiasing && !noise))
    return add_finding(verdict, check_differing(differing, thresholds, all_pixels));

  const Unexplained left = unexplained_in(pair, thresholds.pixel_tolerance, thresholds.ignored);
  verdict.unexplained_pixels = left.pixels;
  LimitCheck check = check_differing(left.pixels, thresholds, all_pixels);
  const std::string_view cause = !noise         ? "anti-aliasing"
                                 : antialiasing ? "anti-aliasing or noise"
                                                : "noise";
  if (left.pixels < differing)
    check.text = fmt::format("apart from {} that {} explains, {}",
                             count_of_pixels(differing - left.pixels), cause, check.text);
  add_finding(verdict, check);
  if (left.bias && !check.is_kept) verdict.findings.push_back(in_words(*left.bias, pair));
}

constexpr std::size_t longest_list = 8;

/// Such as: the channels "N.X", "N.Y"
std::string the_channels(std::span<const std::string> names) {
  return fmt::format("the channel{} {}", names.size() == 1 ? "" : "s",
                     some_names(names, longest_list));
}

std::vector<LimitCheck> check_channels(std::span<const ChannelDifference> channels,
                                       Thresholds thresholds, double all_pixels) {
  std::vector<LimitCheck> checks;
  for (const ChannelDifference& channel : channels) {
    thresholds.pixel_tolerance = channel.tolerance;
    const auto [is_kept, text] = check_differing(channel.differing_pixels, thresholds, all_pixels);
    checks.push_back(
        {is_kept,
         fmt::format(R"(in the channel "{}"{}, {}; the worst is ({}, {}), off by {:.4g})",
                     channel.name, channel.is_outside_picture ? " outside the display window" : "",
                     text, channel.worst_x, channel.worst_y, channel.max_error)});
  }
  if (checks.size() <= longest_list) return checks;
  const auto has_failed = [](const LimitCheck& check) { return !check.is_kept; };
  std::stable_partition(checks.begin(), checks.end(), has_failed);
  const auto rest = std::span(checks).subspan(longest_list - 1);
  const auto failures = std::ranges::count_if(rest, has_failed);
  rest[0] = {failures == 0, fmt::format("{} more channels are not equal, {} of them over the limit",
                                        rest.size(), failures)};
  checks.resize(longest_list);
  return checks;
}

void check_names(const ChannelMatch& match, std::vector<LimitCheck>& checks) {
  if (match.unlike_pictures) {
    const auto& [ours, theirs] = *match.unlike_pictures;
    checks.push_back(
        {false, fmt::format("the main picture is {} in the reference, but {} in the test picture",
                            the_channels(ours), the_channels(theirs))});
  }
  if (!match.only_in_reference.empty()) {
    checks.push_back({!match.has_lost_extras,
                      "only the reference has " + the_channels(match.only_in_reference)});
  }
  if (!match.only_in_test.empty()) {
    checks.push_back({!match.has_gained_extras,
                      "only the test picture has " + the_channels(match.only_in_test)});
  }
  if (!match.deep.empty()) {
    checks.push_back({true, "the deep data was not compared: " + the_channels(match.deep)});
  }
}

void check_headers(const ExrContents& reference, const ExrContents& test,
                   std::vector<LimitCheck>& checks) {
  const auto note = [&](std::string_view what, const auto& ours, const auto& theirs) {
    if (ours == theirs) return;
    checks.push_back(
        {true, fmt::format("{} differ: the reference has ({}) and the test picture ({})", what,
                           fmt::join(ours, ", "), fmt::join(theirs, ", "))});
  };
  note("the display windows' origins", reference.origin, test.origin);
  note("the chromaticities", reference.chromaticities, test.chromaticities);
}

/// Data, such as depth, need not be finite, and has no noise or anti-aliasing to ignore.
Comparison judge_pictures(Image reference, Image test, Thresholds thresholds, bool with_heat_map,
                          bool are_data) {
  Verdict verdict{.reference_size = {{reference.width(), reference.height()}},
                  .test_size = {{test.width(), test.height()}}};
  if (are_data) {
    thresholds.ignored = {};
  } else {
    check_finite(verdict, reference, "reference");
    check_finite(verdict, test, "test picture");
  }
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
    check_pixels(verdict, pair, thresholds);
    if (thresholds.max_flip)
      add_finding(verdict, check_flip(metrics.flip_mean, *thresholds.max_flip));
    if (verdict.status == Status::failed && finite) {
      verdict.hints = diagnose(pair);
      const bool fails_on_flip = thresholds.max_flip && metrics.flip_mean > *thresholds.max_flip;
      if (verdict.hints.empty() && !are_data && !fails_on_flip)
        verdict.hints = hints_on_sampling(
            pair, thresholds.pixel_tolerance, thresholds.ignored, metrics.differing_pixels,
            allowed_by(thresholds.max_differing, 1.0 * pair.test.width() * pair.test.height()));
    }
  } else if (finite) {
    verdict.findings = {"the pictures are identical"};
  }
  return {verdict, std::move(pair.reference), std::move(pair.test), std::move(heat_map)};
}

}  // namespace

std::int64_t allowed_by(const PixelAllowance& allowance, double all_pixels) {
  // The small addition keeps 0.7% of 1000 from rounding down to 6.
  return static_cast<std::int64_t>(allowance.percent ? allowance.amount * all_pixels / 100 + 1e-6
                                                     : allowance.amount);
}

std::optional<Verdict> verdict_on_error(const std::function<void()>& check) {
  try {
    check();
    return std::nullopt;
  } catch (const std::bad_alloc&) {
    return Verdict{.status = Status::error, .findings = {"there is not enough memory"}};
  } catch (const std::runtime_error& error) {
    return Verdict{.status = Status::error, .findings = {error.what()}};
  }
}

Comparison compare_pictures(Image reference, Image test, const Thresholds& thresholds,
                            bool with_heat_map) {
  return judge_pictures(std::move(reference), std::move(test), thresholds, with_heat_map, false);
}

Comparison compare_files(const std::filesystem::path& reference, const std::filesystem::path& test,
                         const Thresholds& thresholds, bool with_heat_map) {
  const std::optional<ExrContents> in_test = list_exr_contents(test);
  const std::optional<ExrContents> in_reference = list_exr_contents(reference);
  const ChannelMatch match = match_channels(in_reference, in_test);
  auto reference_picture = std::async(std::launch::async, [&] { return read_image(reference); });
  Image test_picture =
      match.test_picture ? read_exr_layer(test, *match.test_picture) : read_image(test);
  const PixelWindow picture{.width = test_picture.width(), .height = test_picture.height()};
  Comparison comparison = judge_pictures(reference_picture.get(), std::move(test_picture),
                                         thresholds, with_heat_map, match.pictures_are_data);
  Verdict& verdict = comparison.verdict;
  if (!verdict.metrics) return comparison;

  std::vector<LimitCheck> checks;
  if (in_reference && in_test) {
    verdict.channels =
        compare_channels({reference, in_reference->channels}, {test, in_test->channels},
                         match.pairs, picture, thresholds.pixel_tolerance);
    checks = check_channels(verdict.channels, thresholds, static_cast<double>(picture.area()));
    check_headers(*in_reference, *in_test, checks);
  }
  check_names(match, checks);
  if (!checks.empty() && verdict.status == Status::passed && verdict.metrics->max_error == 0) {
    verdict.findings.clear();
    if (verdict.channels.empty() || !match.pictures_are_data) {
      verdict.findings = {"the colours of the main pictures are equal"};
    }
  }
  for (const LimitCheck& check : checks) add_finding(verdict, check);
  // No option that ignores sampling would mend another channel's failure.
  if (!std::ranges::all_of(checks, &LimitCheck::is_kept))
    std::erase_if(verdict.hints, [](const std::string& hint) {
      return hint.find("--ignore-") != std::string::npos;
    });
  return comparison;
}

}  // namespace veneer
