#pragma once

#include <vector>

#include "image/image.hpp"
#include "mesh/mesh_data.hpp"

namespace veneer {

constexpr Triple white{1, 1, 1};

/// The linear colour for sRGB values that run from 0 to `full`.
Triple decode_srgb(const Triple& stored, float full);

/// 1 or 255, for colours whose file does not say what white is.
float full_scale_of(const std::vector<Triple>& colors);

/// The mean of a picture's stored values, from a grid of samples.
Triple mean_color(const Image& image);

/// The material where a file gives none. Vertex colours multiply it, so for them it is white.
MeshMaterial plain_material(bool has_vertex_colors);

}  // namespace veneer
