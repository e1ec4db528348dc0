#pragma once

#include <set>

#include "mesh/gltf/document.hpp"

namespace veneer::gltf {

/// A material of the import's, and what it needs from a primitive's vertices.
struct AddedMaterial {
  std::uint32_t index = 0;
  std::set<std::size_t> uv_sets{};
  bool uses_alpha = false;
  bool uses_tangents = false;
};

/// An absent `material` is glTF's default, which is a rough white metal.
AddedMaterial add_material(const Property& material, Document& document);

}  // namespace veneer::gltf
