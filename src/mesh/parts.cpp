#include "mesh/parts.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <map>

namespace veneer {
namespace {

using TriangleList = std::vector<std::uint32_t>;

/// Whether every triangle has the attribute and every value is used, or else there is none.
bool is_tight(const std::vector<Triple>& values, const std::vector<Corners>& corners) {
  if (values.empty()) return true;
  std::vector<char> is_used(values.size());
  for (const Corners& own : corners) {
    if (own[0] == no_index) return false;
    for (const std::uint32_t index : own) is_used[index] = 1;
  }
  return std::ranges::find(is_used, 0) == is_used.end();
}

/// Most large meshes are one part already, and need not be copied.
bool is_one_part(RawMesh& mesh) {
  return std::ranges::adjacent_find(mesh.materials, std::not_equal_to()) == mesh.materials.end() &&
         std::ranges::all_of(mesh.attributes(), [&](const MeshAttribute* attribute) {
           return is_tight(attribute->values, mesh.corners_of(*attribute));
         });
}

struct PartPlan {
  std::size_t material;
  TriangleList triangles;
};

/// In the order of the file.
std::vector<PartPlan> plan_parts(const RawMesh& mesh) {
  using Key = std::pair<std::size_t, bool>;
  std::vector<PartPlan> plans;
  std::map<Key, std::size_t> plan_of;
  auto current = plan_of.end();
  for (std::uint32_t i = 0; i < mesh.positions.corners.size(); ++i) {
    const Key key{mesh.materials.empty() ? mesh.material : mesh.materials[i],
                  mesh.corners_of(mesh.uvws)[i][0] != no_index};
    if (current == plan_of.end() || current->first != key) {
      current = plan_of.try_emplace(key, plans.size()).first;
      if (current->second == plans.size()) plans.push_back({key.first});
    }
    plans[current->second].triangles.push_back(i);
  }
  return plans;
}

/// Numbers the values in the order of their first use. `renumbered` is all no_index, before and
/// after, so that the cost follows the size of the part and not of the whole.
MeshAttribute gather_attribute(const std::vector<Triple>& values,
                               const std::vector<Corners>& corners, const TriangleList& triangles,
                               std::vector<std::uint32_t>& renumbered) {
  MeshAttribute part;
  if (values.empty() || corners[triangles[0]][0] == no_index) return part;
  std::vector<std::uint32_t> used;
  used.reserve(std::min(values.size(), 3 * triangles.size()));
  part.corners.reserve(triangles.size());
  for (const std::uint32_t triangle : triangles) {
    Corners& own = part.corners.emplace_back(corners[triangle]);
    for (std::uint32_t& index : own) {
      if (renumbered[index] == no_index) {
        renumbered[index] = static_cast<std::uint32_t>(used.size());
        used.push_back(index);
      }
      index = renumbered[index];
    }
  }
  part.values.reserve(used.size());
  for (const std::uint32_t index : used) {
    part.values.push_back(values[index]);
    renumbered[index] = no_index;
  }
  return part;
}

std::vector<MeshPart> gather_parts(RawMesh& mesh) {
  const std::vector<PartPlan> plans = plan_parts(mesh);
  std::vector<MeshPart> parts(plans.size());
  for (std::size_t i = 0; i < plans.size(); ++i) {
    parts[i].material = plans[i].material;
    parts[i].body = mesh.materials.empty() ? mesh.body : plans[i].material;
    parts[i].more_uvws.resize(mesh.more_uvws.size());
  }
  const std::vector<MeshAttribute*> wholes = mesh.attributes();
  tbb::parallel_for(std::size_t{0}, wholes.size(), [&](std::size_t attribute) {
    const MeshAttribute& whole = *wholes[attribute];
    if (whole.values.empty()) return;
    std::vector<std::uint32_t> renumbered(whole.values.size(), no_index);
    for (std::size_t i = 0; i < plans.size(); ++i) {
      *parts[i].attributes()[attribute] =
          gather_attribute(whole.values, mesh.corners_of(whole), plans[i].triangles, renumbered);
    }
  });
  return parts;
}

}  // namespace

std::vector<MeshPart> split_into_parts(RawMesh mesh) {
  std::vector<MeshPart> parts;
  if (mesh.positions.corners.empty()) return parts;
  if (is_one_part(mesh)) {
    if (!mesh.materials.empty()) mesh.material = mesh.materials[0];
    parts.push_back(std::move(static_cast<MeshPart&>(mesh)));
  } else {
    parts = gather_parts(mesh);
  }
  for (MeshPart& part : parts) {
    for (MeshAttribute* attribute : part.attributes()) {
      if (attribute != &part.positions && attribute->corners == part.positions.corners)
        attribute->corners = std::vector<Corners>();
    }
  }
  return parts;
}

}  // namespace veneer
