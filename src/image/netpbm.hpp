#pragma once

#include <streambuf>

#include "files/write.hpp"
#include "image/image.hpp"

namespace veneer {

/// Reads PPM or PGM, binary or ASCII. Throws an Error that gives only the cause.
Image read_netpbm(std::streambuf& file);

// The headers have no comments, which the few-line readers of coursework would trip over.

/// For a picture of Depth::byte.
void write_ppm(OutputFile& file, const Image& image);
/// The luminance of a picture of Depth::byte.
void write_pgm(OutputFile& file, const Image& image);
/// For a picture of Depth::real. (OpenImageIO 2.4 reads PFM but cannot write it.)
void write_pfm(OutputFile& file, const Image& image);

}  // namespace veneer
