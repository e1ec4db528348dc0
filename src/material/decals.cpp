#include "material/decals.hpp"
#include "material/material.hpp"

namespace veneer {
namespace {

/// Each search finds a later surface, which is mostly the last one or halfway to it.
constexpr int most_searches = 64;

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

Decals::Decals(const World& world, const Rays& rays, const Hits& hits) : world_(world), top_(hits) {
  Hits tied = hits;
  tied.found = hits.tied();
  first_found_ = opaque_surfaces_at(world, rays, tied);
  is_tied_ = tied.found;
  rise(top_, {}, is_tied_);
}

Hits Decals::beneath(const Hits& upper, Mask active) {
  Hits lower = Hits::none_within(upper.t);
  Skipped skipped;
  skipped.from(upper);
  rise(lower, skipped, active & is_tied_);
  return lower;
}

void Decals::rise(Hits& latest, Skipped skipped, Mask open) {
  const Rays across =
      rays_across(first_found_.position, first_found_.face_normal, first_found_.clearance);
  const Skipped at_first = skipped;
  for (int search = 0; search < most_searches && any(open); ++search) {
    if (skipped.is_full()) skipped = at_first;
    skipped.up_to(latest);
    Hits next = world_.intersect_others(across, open, skipped);
    skipped.add(next);
    open = next.found;
    const SurfaceInteraction other = opaque_surfaces_at(world_, across, next);
    next.found &= lie_together(first_found_, other);
    next.t = latest.t;
    clearance_ =
        select(next.found, max(clearance_, first_found_.clearance + other.clearance), clearance_);
    latest.take(next.found, next);
  }
}

}  // namespace veneer
