#pragma once

#include "mesh/gltf/document.hpp"

namespace veneer::gltf {

/// What a material's reference to a texture means. Nothing if there is no reference, or, with a
/// warning, if the picture cannot be read.
std::optional<MeshPicture> picture_for(const Property& reference, Channel channel,
                                       Document& document);

}  // namespace veneer::gltf
