#pragma once

// Measures what the pictures of two EXR files leave out: depth, ids, other layers and parts, and
// pixels outside the display window.

#include <cstdint>
#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "compare/channel_match.hpp"

namespace veneer {

struct ChannelDifference {
  std::string name;
  double tolerance = 0;
  bool is_outside_picture = false;  ///< only pixels outside the display window were measured
  std::int64_t differing_pixels = 0;
  double max_error = 0;
  std::int64_t worst_x = 0;
  std::int64_t worst_y = 0;
};

struct ExrSource {
  const std::filesystem::path& path;
  const std::vector<FileChannel>& channels;
};

/// Gives the pairs that are not exactly equal. Both files show `picture`. Throws Error.
std::vector<ChannelDifference> compare_channels(const ExrSource& reference, const ExrSource& test,
                                                std::span<const ChannelPair> pairs,
                                                const PixelWindow& picture, double tolerance);

}  // namespace veneer
