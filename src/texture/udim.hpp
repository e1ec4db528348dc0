#pragma once

#include <map>

#include "texture/texture.hpp"

namespace veneer {

/// Shows each of `tiles` over its own unit square, by the numbers of files/udim.hpp, and `border`
/// where there is none.
TexturePtr udim_texture(Placement placement, std::map<int, Slot> tiles, Slot border = {});

}  // namespace veneer
