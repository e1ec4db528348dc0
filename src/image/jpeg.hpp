#pragma once

#include <streambuf>
#include <string>

#include "image/image_file.hpp"

namespace veneer {

/// Throws Error if a progressive JPEG is over the limits of an Image. Merely opening such a file
/// allocates all of it, so this must come first.
void check_jpeg_size(std::streambuf& file);

/// The bytes of a JPEG file, for a picture of Depth::byte. Throws an Error that gives only the
/// cause.
std::string encode_jpeg(const Image& image, const Metadata& metadata);

}  // namespace veneer
