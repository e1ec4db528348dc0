#pragma once

#include "math/affine.hpp"
#include "mesh/gltf/materials.hpp"
#include "mesh/gltf/primitive.hpp"
#include "mesh/raw_mesh.hpp"

namespace veneer::gltf {

/// A copy of a primitive for each of `placements`, in the scene's space, with the attributes that
/// its material needs. If it is bound to some `joints`, they alone place it.
RawMesh placed(const Primitive& primitive, const AddedMaterial& material,
               std::span<const Transform> placements, std::span<const Transform> joints,
               Document& document);

}  // namespace veneer::gltf
