#pragma once

#include <functional>

#include "image/image.hpp"
#include "math/srgb.hpp"

namespace veneer {

/// The same colour in another encoding.
Rgba recode(Rgba value, Encoding from, Encoding to);

inline float luminance(const Rgba& color) { return luminance(color[0], color[1], color[2]); }

/// A pixel's linear colour, if the picture's stored values are in `encoding`.
Rgba linear_pixel(const Image& image, int x, int y, Encoding encoding);

/// The same picture, stored another way.
Image convert(const Image& image, Depth depth, Encoding encoding);

/// Sets every pixel to `stored_value(x, y)`, on all cores.
void fill_pixels(Image& image, const std::function<Rgba(int, int)>& stored_value);

}  // namespace veneer
