#pragma once

#include <streambuf>

namespace veneer {

/// A TIFF with no BitsPerSample tag has 1 bit a sample, but OpenImageIO would read 8. For such a
/// file this throws an Error that gives only the cause.
void check_tiff_gives_depth(std::streambuf& file);

}  // namespace veneer
