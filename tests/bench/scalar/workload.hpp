#pragma once

// The description that path_workloads.py writes. Its classes there say what the fields mean.

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "vec3.hpp"

namespace scalar {

enum class Shape { quad, sphere, mesh };

struct Noise {
  Color color;
  float scale;
  int octaves;
  std::array<float, 2> stops;
};

struct Thing {
  Shape shape;
  Vec3 place;
  Color color;
  float size;
  std::array<Vec3, 2> edges;
  Color emission;
  std::string filename;
  std::optional<float> metal_roughness;
  std::optional<Noise> noise;
};

struct Workload {
  Vec3 eye;
  Vec3 target;
  std::vector<Thing> things;
  std::string panorama;
  bool quads_as_meshes;
  std::array<int, 2> size;
  float vertical_fov;
  int spp;
  int bounces;
};

Workload read_workload(const std::string& filename);

}  // namespace scalar
