#pragma once

#include <assimp/scene.h>

#include "mesh/import.hpp"

namespace veneer::gltf {

struct Material {
  MeshMaterial phong;
  bool is_unlit = false;
  unsigned uv_set = 0;  ///< the texture coordinates that its pictures use
};

/// The Phong material that looks most like a physically based one.
Material convert_material(const aiScene& scene, const aiMaterial& source, MeshImport& import);

}  // namespace veneer::gltf
