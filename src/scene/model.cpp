#include "scene/model.hpp"
#include "material/material.hpp"

namespace veneer {

void Model::Totals::add(const Placed& member) {
  const Totals& its = member.model->totals;
  shapes += its.shapes;
  objects += member.model->is_csg() ? std::min(its.shapes, 1.0) : its.objects;
  depth = std::max(depth, its.depth + 1);
  needs_own_place = needs_own_place || its.needs_own_place;
  of_own_materials |= member.material ? its.traits_with(member.material) : its.of_own_materials;
  if (member.material || !its.of_bare_shapes) return;
  if (!of_bare_shapes) of_bare_shapes.emplace();
  *of_bare_shapes |= *its.of_bare_shapes;
}

MaterialTraits Model::Totals::traits_with(const MaterialPtr& material) const {
  MaterialTraits traits = of_own_materials;
  if (of_bare_shapes) traits |= material ? material->traits() : *of_bare_shapes;
  return traits;
}

}  // namespace veneer
