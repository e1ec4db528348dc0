#pragma once

#include "scene/override.hpp"
#include "scene/reader.hpp"

namespace veneer {

/// Completes a scene's tree: checks its version, moves in the textures and materials of the files
/// that it includes, applies the overrides, and tells the reader every name.
void assemble(Node& root, std::span<const Override> overrides, JsonReader& json, Reader& reader);

}  // namespace veneer
