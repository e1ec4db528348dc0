#include "image/oiio/exr.hpp"
#include "image/oiio/library.hpp"
#include "image/oiio/webp.hpp"

namespace veneer::oiio {
namespace {

class Formats : public OtherFormats {
 public:
  // Debian's build would print notes to itself.
  Formats() { OIIO::attribute("debug", 0); }

  Image read(const std::string& format, const std::string& name,
             std::optional<std::string_view> bytes) const override {
    return oiio::read(format, name, bytes);
  }
  Image read_exr(const std::string& name, std::optional<std::string_view> bytes,
                 const std::string& layer) const override {
    return ExrFile(name, bytes).picture(layer);
  }
  ExrContents list_exr_contents(const std::string& name) const override {
    return ExrFile(name, std::nullopt).contents();
  }
  Image read_exr_layer(const std::string& name, const LayerChannels& layer) const override {
    return ExrFile(name, std::nullopt).picture(layer);
  }
  std::vector<ChannelValues> read_exr_channels(const std::string& name,
                                               std::span<const int> places) const override {
    return ExrFile(name, std::nullopt).channel_values(places);
  }
  Image decode_webp(std::string_view bytes) const override { return oiio::decode_webp(bytes); }
  std::vector<unsigned char> encode(const std::string& format, const Image& image,
                                    const Metadata& metadata) const override {
    return oiio::encode(format, image, metadata);
  }
};

}  // namespace
}  // namespace veneer::oiio

const veneer::Module* veneer_module() {
  static const veneer::oiio::Formats formats;
  return &formats;
}
