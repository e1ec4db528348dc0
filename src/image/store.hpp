#pragma once

#include "image/image.hpp"
#include "math/srgb.hpp"
#include "math/vec3.hpp"

namespace veneer {

/// Writes linear colours to a block of pixels `columns` wide, whose first is at (x, y), in the
/// picture's own depth and encoding. What falls outside the picture is left out.
void store_block(Image& image, int x, int y, int columns, const Color& linear, Float alpha);

}  // namespace veneer
