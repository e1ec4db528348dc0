#pragma once

#include <optional>

#include "mesh/gltf/property.hpp"

namespace veneer::gltf {

/// Undoes escapes such as %20.
std::string decode_uri(std::string_view uri);

/// The bytes that a URI holds itself, if it starts with "data:".
std::optional<std::string> embedded_data(const Property& uri);

}  // namespace veneer::gltf
