#pragma once

#include "mesh/mesh_material.hpp"
#include "texture/texture.hpp"

namespace veneer {

/// A picture that a mesh file names, as a texture. If it `is_data`, it holds measurements and not
/// colours.
TexturePtr texture_from_file(const MeshPicture& picture, bool is_data, AssetCache& assets);

}  // namespace veneer
