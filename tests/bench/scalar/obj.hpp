#pragma once

#include <array>
#include <sstream>
#include <vector>

#include "open.hpp"
#include "vec3.hpp"

namespace scalar {

struct Mesh {
  std::vector<Vec3> vertices;
  std::vector<std::array<int, 3>> triangles;
};

/// Reads only the positions and the faces, each of which becomes a fan of triangles.
inline Mesh read_obj(const std::string& filename) {
  Mesh mesh;
  std::ifstream file = open_to_read(filename);
  for (std::string line; std::getline(file, line);) {
    std::istringstream words(line);
    std::string word;
    words >> word;
    if (word == "v") {
      Vec3& vertex = mesh.vertices.emplace_back();
      words >> vertex.x >> vertex.y >> vertex.z;
    } else if (word == "f") {
      std::vector<int> corners;
      while (words >> word) corners.push_back(std::stoi(word) - 1);
      for (std::size_t i = 2; i < corners.size(); ++i)
        mesh.triangles.push_back({corners[0], corners[i - 1], corners[i]});
    }
  }
  return mesh;
}

}  // namespace scalar
