#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "files/module.hpp"
#include "image/image_file.hpp"

namespace veneer {

/// What the OpenImageIO module offers. A format is an extension without its dot, and an Error
/// gives only the cause.
class OtherFormats : public Module {
 public:
  /// Reads `bytes` if there are any, and otherwise the file called `name`.
  virtual Image read(const std::string& format, const std::string& name,
                     std::optional<std::string_view> bytes) const = 0;

  /// The bytes of a file, for a picture of the depth that the format holds.
  virtual std::vector<unsigned char> encode(const std::string& format, const Image& image,
                                            const Metadata& metadata) const = 0;
};

}  // namespace veneer
