#pragma once

// Which channels of two files answer to each other. This goes by their names alone.

#include <optional>
#include <string>
#include <vector>

#include "image/exr_contents.hpp"

namespace veneer {

/// Places in the two files' lists of channels.
struct ChannelPair {
  int reference;
  int test;
  bool is_shown = false;  ///< as light in both pictures, which are compared anyway
};

struct ChannelMatch {
  /// What to compare with the reference's main picture, if both files are EXRs.
  std::optional<LayerChannels> test_picture;
  bool pictures_are_data = false;
  /// The channels of each picture, if those are not the same thing.
  std::optional<std::array<std::vector<std::string>, 2>> unlike_pictures;

  std::vector<ChannelPair> pairs;
  std::vector<std::string> deep;  ///< in both files, but in no pair
  std::vector<std::string> only_in_reference;
  std::vector<std::string> only_in_test;
  bool has_lost_extras = false;    ///< channels outside the picture
  bool has_gained_extras = false;  ///< where the reference had some already
};

/// A file that is not an EXR has no contents.
ChannelMatch match_channels(const std::optional<ExrContents>& reference,
                            const std::optional<ExrContents>& test);

}  // namespace veneer
