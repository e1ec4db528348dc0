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

Decals::Decals(const World& world, const Rays& rays, const Hits& hits) : top_(hits), world_(world) {
  Hits tied = hits;
  tied.found = hits.tied();
  first_found_ = opaque_surfaces_at(world, rays, tied);
  is_tied_ = tied.found;
  // A plane has next to no rounding of its own, and the others may have far more.
  const Float least =
      (hits.t * magnitude(rays.direction) + magnitude(first_found_.position)) * 0x1p-19f;
  across_ = rays_across(first_found_.position, first_found_.face_normal,
                        max(first_found_.clearance, least));
  rise(top_, {}, is_tied_);

  // Rounding may lift a large surface above a small one that lies on it, so new rays must clear
  // that too.
  Mask alone = is_tied_ & (clearance_ == 0);
  Skipped earlier;
  earlier.from(top_);
  if (any(alone)) search(earlier, alone);
}

Hits Decals::beneath(const Hits& upper, Mask active) {
  Hits lower = Hits::none_within(upper.t);
  Skipped skipped;
  skipped.from(upper);
  rise(lower, skipped, active & is_tied_);
  return lower;
}

Hits Decals::search(Skipped& skipped, Mask& open) {
  Hits next = world_.intersect_others(across_, open, skipped);
  skipped.add(next);
  open = next.found;
  const SurfaceInteraction other = opaque_surfaces_at(world_, across_, next);
  next.found &= lie_together(first_found_, other);
  next.t = top_.t;
  clearance_ =
      select(next.found, max(clearance_, first_found_.clearance + other.clearance), clearance_);
  return next;
}

void Decals::rise(Hits& latest, Skipped skipped, Mask open) {
  const Skipped at_first = skipped;
  for (int searches = 0; searches < most_searches && any(open); ++searches) {
    if (skipped.is_full()) skipped = at_first;
    skipped.up_to(latest);
    const Hits next = search(skipped, open);
    latest.take(next.found, next);
  }
}

}  // namespace veneer
