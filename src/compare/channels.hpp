#pragma once

// What two EXR files hold besides their main pictures: depth, normals, other layers and parts.

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

namespace veneer {

struct ChannelDifference {
  std::string name;
  std::int64_t differing_pixels = 0;
  double max_error = 0;
  int worst_x = 0;
  int worst_y = 0;
};

struct ChannelComparison {
  /// The channels that both files have, and that are not exactly equal.
  std::vector<ChannelDifference> unequal;
  std::vector<std::string> only_in_reference;
  std::vector<std::string> only_in_test;
  /// Each file has more than its main picture, but not the same channels as the other.
  bool extras_are_unmatched = false;
};

/// For files of any format whose pictures both have this size. Throws Error.
ChannelComparison compare_channels(const std::filesystem::path& reference,
                                   const std::filesystem::path& test, int width, int height,
                                   double tolerance);

}  // namespace veneer
