#pragma once

#include <string_view>

#include "image/image.hpp"

namespace veneer::oiio {

/// A WebP, or the first frame of an animated one. It goes straight to libwebp, since OpenImageIO
/// 2.4 multiplies colour by alpha, which loses it, and drops the ICC profile.
Image decode_webp(std::string_view bytes);

}  // namespace veneer::oiio
