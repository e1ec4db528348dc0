#pragma once

#include <cstddef>

#include "mesh/gltf/json.hpp"
#include "mesh/import.hpp"

namespace veneer::gltf {

/// A primitive's "mode". Lower ones are points and lines.
constexpr std::size_t gl_triangles = 4;

/// Throws Error for what Assimp would misread, crash on, or take too much memory for.
/// Returns the number of triangles in the scene.
std::size_t check_contents(Json& root, const MeshImport& import);

}  // namespace veneer::gltf
