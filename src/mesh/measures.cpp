#include "mesh/measures.hpp"
#include "mesh/triple.hpp"

namespace veneer {
namespace {

/// Out of a triangle's front, with its area as the length. Any normals say which side that is.
Vec3d front_of(const MeshPart& part, std::size_t face) {
  const Vec3d by_winding = area_vector(part.positions.values, part.positions.corners[face]) * 0.5;
  if (part.normals.values.empty()) return by_winding;
  Vec3d by_normals{0, 0, 0};
  for (const std::uint32_t index : part.corners_of(part.normals)[face])
    by_normals += to_vec(part.normals.values[index]);
  return dot(by_normals, by_winding) < 0 ? -by_winding : by_winding;
}

/// The sum of the fronts of a sample of the triangles, each turned to agree with the others.
Vec3d main_direction(std::span<const MeshPart> parts) {
  constexpr std::size_t most_samples = 4096;
  Vec3d sum{0, 0, 0};
  double agreement = 0;
  for (const MeshPart& part : parts) {
    const std::size_t faces = part.positions.corners.size();
    for (std::size_t face = 0; face < faces; face += faces / most_samples + 1) {
      const Vec3d front = front_of(part, face);
      const double side = dot(front, sum) < 0 ? -1 : 1;
      sum += front * side;
      agreement += length(front) * side;
    }
  }
  return agreement < 0 ? -sum : sum;
}

/// Sums over some triangles, which tell whether they enclose a solid.
struct Enclosure {
  double area = 0;
  Vec3d vector_area{0, 0, 0};  ///< which is 0 for a closed surface
  double volume = 0;

  void add(const Enclosure& other) {
    *this = {area + other.area, vector_area + other.vector_area, volume + other.volume};
  }

  void add(const MeshPart& part) {
    for (std::size_t face = 0; face < part.positions.corners.size(); ++face) {
      const Vec3d front = front_of(part, face);
      const Vec3d corner = to_vec(part.positions.values[part.positions.corners[face][0]]);
      add({length(front), front, dot(front, corner) / 3});
    }
  }

  /// Scanned models often have small holes, which this allows.
  bool is_closed() const { return length(vector_area) < 0.05 * area; }
};

}  // namespace

Bodies bodies_of(const std::vector<MeshPart>& parts, bool are_one) {
  const auto body_of = [&](const MeshPart& part) { return are_one ? 0 : part.body; };
  std::map<std::size_t, Enclosure> enclosures;
  for (const MeshPart& part : parts) enclosures[body_of(part)].add(part);

  Bodies bodies{.volumes = {std::nullopt}};
  std::map<std::size_t, int> numbers;
  Enclosure rest;
  for (const auto& [body, enclosure] : enclosures) {
    if (enclosure.is_closed()) {
      numbers[body] = static_cast<int>(bodies.volumes.size());
      bodies.volumes.emplace_back(enclosure.volume);
    } else {
      rest.add(enclosure);
    }
  }
  if (rest.is_closed()) bodies.volumes.front() = rest.volume;
  for (const MeshPart& part : parts) bodies.of_part.push_back(numbers[body_of(part)]);
  return bodies;
}

std::optional<Vec3d> normal_if_flat(std::span<const MeshPart> parts, double thickness) {
  const Vec3d direction = main_direction(parts);
  if (length(direction) == 0) return std::nullopt;
  const Vec3d normal = normalize(direction);
  double lowest = std::numeric_limits<double>::infinity();
  double highest = -lowest;
  for (const MeshPart& part : parts) {
    for (const Triple& vertex : part.positions.values) {
      const double height = dot(to_vec(vertex), normal);
      lowest = std::min(lowest, height);
      highest = std::max(highest, height);
      if (highest - lowest > thickness) return std::nullopt;
    }
  }
  return normal;
}

}  // namespace veneer
