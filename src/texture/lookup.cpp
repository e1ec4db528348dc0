#include "texture/lookup.hpp"

namespace veneer {
namespace {

const TexCoordMapper& mapper_in_force(const Lookup& lookup, Space space) {
  if (lookup.mapper != nullptr) return *lookup.mapper;
  return space == Space::solid ? identity_mapper() : *lookup.surface->own_mapper;
}

}  // namespace

Bounds Lookup::range(Space space) const {
  if (fixed != nullptr || surface->bounds == nullptr || surface->bounds->empty() ||
      !surface->is_within_bounds)
    return {};
  return mapper_in_force(*this, space).range(*surface).transformed(transform.as<double>());
}

DualVec Lookup::coordinates(Space space) const {
  const TexCoordMapper* in_force = &mapper_in_force(*this, space);
  DualVec p = fixed != nullptr ? *fixed : in_force->map(*surface);
  // Nudging the coordinates, and not the point, cannot step across a seam.
  if (fixed == nullptr || offsets_fixed) p = p + change_over(p, screen_offset);
  if (!transform.is_identity()) p = transform.point(p);

  if (log) log.note("mapping", fixed != nullptr ? "from its holder" : in_force->name());
  log.note("p", value_of(p));
  return p;
}

}  // namespace veneer
