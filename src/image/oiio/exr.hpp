#pragma once

#include "image/layers.hpp"
#include "image/oiio/input.hpp"

namespace veneer::oiio {

/// An EXR file. What it shows is its display window, with zero wherever it has no data.
class ExrFile {
 public:
  ExrFile(const std::string& name, std::optional<std::string_view> bytes);

  /// See read_image, list_channels and read_channels.
  Image picture(const std::string& layer);
  std::vector<FileChannel> list_channels() const;
  std::vector<ChannelValues> read_channels(std::span<const std::string> names);

 private:
  struct Address {
    int part;
    int channel;
  };

  Input input_;
  std::vector<OIIO::ImageSpec> parts_;
  std::vector<ChannelName> names_;  ///< of every part's channels
  std::vector<Address> addresses_;  ///< for each name
};

}  // namespace veneer::oiio
