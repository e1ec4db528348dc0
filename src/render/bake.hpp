#pragma once

#include "image/image.hpp"
#include "params/params.hpp"

namespace veneer {

struct BakeOptions {
  int width = 512;
  int height = 512;
  Vec3d low{0, 0, 0};   ///< (u, v, w) at the picture's lower left corner
  Vec3d high{1, 1, 0};  ///< u and v at its upper right
  bool filter = true;
  Depth depth = Depth::byte;
  Encoding encoding = Encoding::srgb;  ///< of bytes
};

/// Draws a texture on a flat sheet, where P = (u, v, w).
Image bake(const Slot& texture, const BakeOptions& options);

}  // namespace veneer
