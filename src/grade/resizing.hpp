#pragma once

#include "image/image.hpp"

namespace veneer {

// These take pictures of Depth::byte.

/// Takes one pixel of each square, and so keeps the values that the tracer gave. The squares are
/// just large enough to leave no more than `most_pixels`.
Image subsampled(const Image& picture, std::int64_t most_pixels);

/// The mean of the stored values in each square of `side` pixels.
Image box_downsampled(const Image& picture, int side);

}  // namespace veneer
