#pragma once

namespace veneer {

/// What a texture takes from a picture: its colour, or one number as a grey.
enum class Channel { rgb, red, green, blue, alpha, luminance };

}  // namespace veneer
