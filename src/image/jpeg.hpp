#pragma once

#include <string>

#include "image/image_file.hpp"

namespace veneer {

/// The bytes of a JPEG file, for a picture of Depth::byte. Throws an Error that gives only the
/// cause.
std::string encode_jpeg(const Image& image, const Metadata& metadata);

}  // namespace veneer
