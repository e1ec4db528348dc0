#include "integrator/solids.hpp"

#include <map>

#include "geometry/mesh.hpp"
#include "material/material.hpp"
#include "mesh/measures.hpp"

namespace veneer {
namespace {

/// The solids of one shape.
struct Bodies {
  std::vector<int> of_part;
  std::vector<std::optional<double>> volumes;  ///< below 0 if it is inside out
};

/// Bodies that are not closed by themselves make one more together, as a bottle and its label do.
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

}  // namespace

Solids::Solids(const World& world) {
  std::map<std::pair<const Shape*, bool>, Bodies> known;
  for (const Instance& instance : world.instances()) {
    first_part_.push_back(numbers_.size());
    if (!traits_of_all(instance.materials()).is_medium) continue;
    const bool has_one_material = instance.materials().size() == 1;
    const auto [entry, is_new] = known.try_emplace({&instance.shape(), has_one_material});
    Bodies& bodies = entry->second;
    if (is_new) {
      const auto* mesh = dynamic_cast<const Mesh*>(&instance.shape());
      bodies = mesh != nullptr ? bodies_of(mesh->data().parts, has_one_material)
                               : Bodies{{0}, {instance.shape().volume()}};
    }
    for (const int body : bodies.of_part)
      numbers_.push_back(static_cast<int>(solids_.size()) + body);
    const double growth = std::abs(determinant(instance.to_world().as<double>()));
    for (const std::optional<double>& volume : bodies.volumes) {
      solids_.push_back(volume ? Solid{static_cast<float>(std::abs(*volume) * growth), *volume < 0}
                               : Solid{});
    }
  }
}

}  // namespace veneer
