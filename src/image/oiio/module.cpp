#include "image/oiio/library.hpp"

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
