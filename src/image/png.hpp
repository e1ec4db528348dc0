#pragma once

#include <streambuf>
#include <string>

#include "image/image_file.hpp"

namespace veneer {

/// Throws an Error that gives only the cause.
Image read_png(std::streambuf& file);

/// The bytes of a PNG file, for a picture of Depth::byte.
std::string encode_png(const Image& image, const Metadata& metadata = {});

}  // namespace veneer
