#pragma once

#include "image/layers.hpp"
#include "image/oiio/input.hpp"

namespace veneer::oiio {

/// An EXR file. What it shows is its display window, with zero wherever it has no data.
class ExrFile {
 public:
  ExrFile(const std::string& name, std::optional<std::string_view> bytes);

  /// See read_image, read_exr_layer, list_exr_contents and read_exr_channels.
  Image picture(const std::string& layer) { return picture(choose_layer(names_, layer)); }
  Image picture(const LayerChannels& layer);
  ExrContents contents() const;
  std::vector<ChannelValues> channel_values(std::span<const int> places);

 private:
  struct Address {
    int part;
    int channel;
  };

  const OIIO::ImageSpec& part_of(const LayerChannels& layer) const;

  Input input_;
  std::vector<OIIO::ImageSpec> parts_;
  std::vector<ChannelName> names_;  ///< of every part's channels
  std::vector<Address> addresses_;  ///< for each name
};

}  // namespace veneer::oiio
