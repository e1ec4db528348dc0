#pragma once

// Which of an EXR file's channels make a picture. This goes by their names alone.

#include <array>
#include <span>
#include <string>
#include <vector>

namespace veneer {

/// A channel, as the file names it.
struct ChannelName {
  std::string part;  ///< may be empty in a file of one part
  std::string name;  ///< such as "ViewLayer.Normal.X"
  bool part_is_alone = true;
  bool is_deep = false;  ///< and so in no picture

  /// Unique in the file: where there are several parts, it starts with the part's name.
  std::string in_full() const;
};

/// The channels of one picture, as places in the file's list.
struct LayerChannels {
  static constexpr int absent = -1;

  /// Red, green, blue and alpha. A grey picture has the same channel three times.
  std::array<int, 4> places{absent, absent, absent, absent};
  /// Light is stored multiplied by alpha. Data, such as depth, is not.
  bool is_light = false;
  std::string name;
  bool is_finished = false;     ///< named as a final picture, like "Combined"
  bool is_cryptomatte = false;  ///< hashes of objects' names, stored as floats
};

/// Every layer, with the main picture first. Throws an Error that gives only the cause.
std::vector<LayerChannels> list_layers(std::span<const ChannelName> channels);

/// The layer, part or channel of that name, or the main picture if `layer` is empty. Throws as
/// list_layers does.
LayerChannels choose_layer(std::span<const ChannelName> channels, const std::string& layer);

}  // namespace veneer
