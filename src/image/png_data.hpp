#pragma once

#include <vector>

#include "image/image.hpp"

namespace veneer {

using PngBytes = std::vector<unsigned char>;

/// A PNG's pixels, filtered and compressed: one zlib stream, in pieces made on all threads.
/// The bytes do not depend on how many there are. The picture must be of Depth::byte.
std::vector<PngBytes> compress_png_data(const Image& image);

}  // namespace veneer
