#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "files/module.hpp"
#include "files/text.hpp"
#include "image/image_file.hpp"

namespace veneer {

/// What the OpenImageIO module offers. A format is an extension without its dot, and an Error
/// gives only the cause.
class OtherFormats : public Module {
 public:
  /// Reads `bytes` if there are any, and otherwise the file called `name`.
  virtual Image read(const std::string& format, const std::string& name,
                     std::optional<std::string_view> bytes) const = 0;

  /// EXR and WebP have readers of their own. See image_file.hpp.
  virtual Image read_exr(const std::string& name, std::optional<std::string_view> bytes,
                         const std::string& layer) const = 0;
  virtual ExrContents list_exr_contents(const std::string& name) const = 0;
  virtual Image read_exr_layer(const std::string& name, const LayerChannels& layer) const = 0;
  virtual std::vector<ChannelValues> read_exr_channels(const std::string& name,
                                                       std::span<const int> places) const = 0;
  virtual Image decode_webp(std::string_view bytes) const = 0;

  /// The bytes of a file, for a picture of the depth that the format holds.
  virtual std::vector<unsigned char> encode(const std::string& format, const Image& image,
                                            const Metadata& metadata) const = 0;
};

/// Loads the module on first use. Throws Error if it cannot.
inline const OtherFormats& other_formats() {
  static const auto& formats = load_module<OtherFormats>("oiio");
  return formats;
}

/// In lower case, without the dot.
inline std::string extension_of(const std::filesystem::path& path) {
  return ascii_lower(path.extension().string().erase(0, 1));
}

}  // namespace veneer
