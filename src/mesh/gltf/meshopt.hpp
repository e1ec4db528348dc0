#pragma once

#include "mesh/gltf/property.hpp"

namespace veneer::gltf {

/// Unpacks a buffer view by its EXT_meshopt_compression.
std::string decode_meshopt(const Property& extension, std::string_view packed);

}  // namespace veneer::gltf
