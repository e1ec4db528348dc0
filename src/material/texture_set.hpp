#pragma once

#include <filesystem>
#include <map>

#include "image/image.hpp"

namespace veneer {

enum class MapRole {
  color,
  roughness,
  glossiness,
  metalness,
  occlusion,
  packed,  ///< occlusion, roughness and metalness in red, green and blue
  opacity,
  emission,
  height,
  bump,
  normal,  ///< of a kind that its name does not say
  normal_opengl,
  normal_directx,
};

/// The maps in a folder, by the names that ambientCG and Poly Haven give them. Throws Error.
std::map<MapRole, std::filesystem::path> find_texture_set(const std::filesystem::path& folder);

/// Whether a normal map's green points down. The slopes of a real surface have no curl, and that
/// holds for only one of the two readings.
bool is_directx_normal_map(const Image& normals);

}  // namespace veneer
