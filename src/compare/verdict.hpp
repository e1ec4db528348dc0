#pragma once

#include <array>
#include <filesystem>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "compare/channels.hpp"
#include "compare/metrics.hpp"
#include "compare/sampling.hpp"

namespace veneer {

/// A number of pixels, or a percentage of all of them.
struct PixelAllowance {
  double amount = 0;
  bool percent = false;
};

/// The allowance as a number of pixels.
std::int64_t allowed_by(const PixelAllowance& allowance, double all_pixels);

/// Pictures match if they keep within every one of these.
struct Thresholds {
  double pixel_tolerance = 2.0 / 255;
  PixelAllowance max_differing;
  std::optional<double> max_flip;  ///< on the mean
  Ignored ignored{};               ///< these do not count toward `max_differing`
};

/// Worst first.
enum class Status { error, missing, failed, updated, passed };

/// What came of checking one picture.
struct Verdict {
  std::string name;
  Status status = Status::passed;
  std::vector<std::string> findings;  ///< why, in words
  std::vector<std::string> hints;     ///< classic mistakes that would explain a failure
  std::optional<std::array<int, 2>> reference_size;
  std::optional<std::array<int, 2>> test_size;
  std::optional<Metrics> metrics;                  ///< if there were two pictures of one size
  std::optional<std::int64_t> unexplained_pixels;  ///< of those that differ, if any kind is ignored
  double seconds = 0;                              ///< that the check took
  std::vector<ChannelDifference> channels;         ///< of two EXR files, that are not exactly equal
};

/// Runs `check`. If it throws a runtime error or runs out of memory, returns a verdict that says
/// so.
std::optional<Verdict> verdict_on_error(const std::function<void()>& check);

/// A verdict, with those of its pictures that exist and were asked for.
struct Comparison {
  Verdict verdict;
  std::optional<Image> reference;
  std::optional<Image> test;
  std::optional<Image> heat_map;
};

Comparison compare_pictures(Image reference, Image test, const Thresholds& thresholds,
                            bool with_heat_map);

/// As compare_pictures, and then checks whatever other channels the files have. Throws Error.
Comparison compare_files(const std::filesystem::path& reference, const std::filesystem::path& test,
                         const Thresholds& thresholds, bool with_heat_map);

}  // namespace veneer
