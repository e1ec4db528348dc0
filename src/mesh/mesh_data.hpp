#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "image/image.hpp"
#include "image/wrap.hpp"

namespace veneer {

using Triple = std::array<float, 3>;
using Corners = std::array<std::uint32_t, 3>;

/// Values at the corners of triangles.
struct MeshAttribute {
  std::vector<Triple> values;    ///< empty if the part has none
  std::vector<Corners> corners;  ///< one for each triangle; empty if they are the positions'
};

/// Triangles that share a material. Every index is in range and every value is finite.
struct MeshPart {
  MeshAttribute positions;  ///< always has corners, anticlockwise from the front
  MeshAttribute normals;
  MeshAttribute uvws;    ///< (0, 0) is a picture's lower left corner
  MeshAttribute colors;  ///< linear
  std::size_t material = 0;

  const std::vector<Corners>& corners_of(const MeshAttribute& attribute) const {
    return attribute.corners.empty() ? positions.corners : attribute.corners;
  }
};

struct MeshPicture {
  std::shared_ptr<const Image> image;
  std::array<Wrap, 2> wrap{Wrap::repeat, Wrap::repeat};
  /// By rows: u' = [0] u + [1] v + [2], and v' = [3] u + [4] v + [5].
  std::array<double, 6> uv_transform{1, 0, 0, 0, 1, 0};
  bool nearest = false;
};

/// A file's material in the terms of veneer's Phong model. Colours are linear, and each is
/// multiplied by its map.
struct MeshMaterial {
  std::string name;
  Triple color{0.8f, 0.8f, 0.8f};
  Triple specular{};
  Triple emission{};
  Triple reflect{};
  Triple transmit{};
  float exponent = 32;  ///< of Blinn's N·H
  float ior = 1.5f;
  float opacity = 1;
  float bump_height = 0;
  bool fresnel = false;
  bool is_thin = false;                 ///< `ior` sets its reflectance, but it does not bend light
  bool opacity_from_alpha = false;      ///< opacity_map's alpha counts, not its brightness
  std::optional<float> opacity_cutoff;  ///< opacity becomes 0 below this, else 1
  bool one_sided = false;               ///< unseen from behind
  std::optional<MeshPicture> color_map;
  std::optional<MeshPicture> specular_map;
  std::optional<MeshPicture> emission_map;
  std::optional<MeshPicture> opacity_map;
  std::optional<MeshPicture> bump_map;
  std::optional<MeshPicture> normal_map;  ///< green up
};

/// What a mesh file holds, with its nodes' transforms applied.
struct MeshData {
  std::vector<MeshPart> parts;  ///< at least one, and none is empty
  std::vector<MeshMaterial> materials;
  std::vector<std::string> warnings;
  std::vector<std::filesystem::path> files;  ///< every file read or looked for
};

}  // namespace veneer
