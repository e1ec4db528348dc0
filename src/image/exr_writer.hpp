#pragma once

#include <string>

#include "files/module.hpp"
#include "image/image_file.hpp"

namespace veneer {

/// What the OpenEXR module offers. It loads far sooner than OpenImageIO does.
class ExrWriter : public Module {
 public:
  /// The bytes of a file, for a picture of Depth::real. Throws an Error that gives only the cause.
  virtual std::string encode(const Image& image, const Metadata& metadata) const = 0;
};

}  // namespace veneer
