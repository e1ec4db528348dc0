#pragma once

#include <memory>

#include "image/image.hpp"

namespace veneer {

/// The picture converted from its ICC profile to sRGB, by the relative colorimetric intent. Colours
/// that sRGB lacks are clipped, and alpha is kept. It gives back the same pointer for a picture
/// that holds linear floats, has no usable profile, or is sRGB to within about a byte.
std::shared_ptr<const Image> in_srgb(std::shared_ptr<const Image> picture);

}  // namespace veneer
