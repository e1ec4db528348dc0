#include "integrator/decals.hpp"
#include "material/material.hpp"

namespace veneer {
namespace {

Mask is_later(const Hits& one, const Hits& other) {
  return (other.object < one.object) | ((other.object == one.object) & (other.part < one.part));
}

/// Takes the hits on glass out of `hits`.
SurfaceInteraction opaque_surfaces_at(const World& world, const Rays& rays, Hits& hits) {
  SurfaceInteraction all{};
  Mask is_glass(false);
  world.for_each_part(hits, [&](const Instance& instance, int part, Mask here) {
    if (instance.material(part).traits().transmits) {
      is_glass |= here;
    } else {
      all.take(here, instance.interaction(instance.local_hit(rays, hits, here), rays.direction));
    }
  });
  hits.found &= !is_glass;
  return all;
}

}  // namespace

Decals::Decals(const World& world, const Rays& rays, const Hits& hits) : top_(hits) {
  Hits& first = surfaces_[count_++] = hits;
  first.found = hits.tied();
  const SurfaceInteraction found = opaque_surfaces_at(world, rays, first);
  const Rays across = rays_across(found.position, found.face_normal, found.clearance);
  Skipped skipped;
  skipped.add(first);
  for (Mask open = first.found; any(open) && !skipped.is_full();) {
    Hits& next = surfaces_[count_++] = world.intersect_others(across, open, skipped);
    skipped.add(next);
    open = next.found;
    const SurfaceInteraction other = opaque_surfaces_at(world, across, next);
    next.found &= lie_together(found, other);
    next.t = hits.t;
    clearance_ = select(next.found, max(clearance_, found.clearance + other.clearance), clearance_);
    top_.take(next.found & is_later(next, top_), next);
  }
}

Hits Decals::beneath(const Hits& upper, Mask active) const {
  Hits lower = Hits::none_within(upper.t);
  for (const Hits& surface : std::span(surfaces_).first(count_))
    lower.take(active & surface.found & is_later(upper, surface) & is_later(surface, lower),
               surface);
  return lower;
}

}  // namespace veneer
