#pragma once

#include <cstdint>
#include <filesystem>
#include <vector>

#include "math/vec.hpp"
#include "mesh/mesh_material.hpp"

namespace veneer {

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
  MeshAttribute alphas;  ///< as greys; empty unless the material uses alpha
  /// The directions of a normal map's red and green. It has both or neither.
  MeshAttribute tangents;
  MeshAttribute bitangents;
  std::vector<MeshAttribute> more_uvws;  ///< sets 1 and up
  std::size_t material = 0;
  std::size_t body = 0;  ///< parts with the same number enclose one solid together

  const std::vector<Corners>& corners_of(const MeshAttribute& attribute) const {
    return attribute.corners.empty() ? positions.corners : attribute.corners;
  }

  /// All of them, with the positions first.
  std::vector<MeshAttribute*> attributes() {
    std::vector all{&positions, &normals, &uvws, &colors, &alphas, &tangents, &bitangents};
    for (MeshAttribute& set : more_uvws) all.push_back(&set);
    return all;
  }
};

struct MeshCamera {
  Vec3d position;
  Vec3d forward;
  Vec3d up;
  std::optional<double> vertical_fov{};  ///< in degrees, unless it is orthographic
  double height = 0;                     ///< of an orthographic view
  double aspect = 0;                     ///< its width over its height, if the file says
};

struct MeshLight {
  enum class Kind { point, spot, directional };

  Kind kind;
  Vec3d position;
  Vec3d direction;
  Vec3d color;  ///< in veneer's units, at a distance of 1
  std::optional<double> range{};
  double inner_degrees = 0;
  double outer_degrees = 0;
};

/// What a mesh file holds, with its nodes' transforms applied.
struct MeshData {
  std::vector<MeshPart> parts;  ///< at least one, and none is empty
  Vec3d origin{0, 0, 0};        ///< the point from which the parts' positions are measured
  std::vector<MeshMaterial> materials;
  std::vector<MeshCamera> cameras;
  std::vector<MeshLight> lights;
  std::vector<std::string> warnings;
  std::vector<std::filesystem::path> files;  ///< every file read or looked for
};

}  // namespace veneer
