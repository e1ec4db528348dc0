#include "integrator/solids.hpp"

#include <map>

#include "geometry/mesh.hpp"
#include "material/material.hpp"
#include "mesh/measures.hpp"

namespace veneer {

Solids::Solids(const World& world) {
  std::map<std::pair<const Body*, bool>, Bodies> known;
  for (const Instance& instance : world.instances()) {
    first_part_.push_back(numbers_.size());
    if (!instance.traits().is_medium) continue;
    const bool has_one_material = instance.has_one_material();
    const auto [entry, is_new] = known.try_emplace({&instance.body(), has_one_material});
    Bodies& bodies = entry->second;
    if (is_new) {
      const auto* mesh = dynamic_cast<const Mesh*>(&instance.body());
      bodies = mesh != nullptr ? bodies_of(mesh->data().parts, has_one_material)
                               : Bodies{{0}, {instance.body().volume()}};
    }
    for (const int body : bodies.of_part)
      numbers_.push_back(static_cast<int>(solids_.size()) + body);
    const double growth = std::abs(determinant(instance.to_world().as<double>()));
    for (const std::optional<double>& volume : bodies.volumes) {
      solids_.push_back(volume ? Solid{static_cast<float>(std::abs(*volume) * growth), *volume < 0}
                               : Solid{});
    }
  }
  first_part_.push_back(numbers_.size());
}

}  // namespace veneer
