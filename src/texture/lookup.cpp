#include "texture/lookup.hpp"

namespace veneer {

DualVec Lookup::coordinates(Space space) const {
  const TexCoordMapper* usual = space == Space::solid ? &identity_mapper() : surface->own_mapper;
  const TexCoordMapper* in_force = mapper != nullptr ? mapper : usual;

  // Nudging the coordinates, and not the point, cannot step across a seam.
  const auto mapped = [&] {
    const DualVec uvw = in_force->map(*surface);
    return uvw + change_over(uvw, screen_offset);
  };
  DualVec p = fixed != nullptr ? *fixed : mapped();
  if (!transform.is_identity()) p = transform.point(p);

  if (log) log.note("mapping", fixed != nullptr ? "from its holder" : in_force->name());
  log.note("p", value_of(p));
  return p;
}

}  // namespace veneer
