#pragma once

#include <streambuf>

namespace veneer {

/// A TIFF that does not give its bits a sample has one, but OpenImageIO would read eight. Throws
/// an Error for such a file, which gives only the cause.
void check_tiff_gives_depth(std::streambuf& file);

}  // namespace veneer
