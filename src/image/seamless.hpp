#pragma once

#include "image/image.hpp"

namespace veneer {

enum class SeamlessMask { radial, linear };

/// Paul Bourke's method: blends a picture with itself rolled by half, so that it tiles.
/// The stored values are taken to be in `encoding`.
Image make_seamless(const Image& original, SeamlessMask mask, Encoding encoding);

}  // namespace veneer
