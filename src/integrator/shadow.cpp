#include "integrator/shadow.hpp"

namespace veneer {

Float through_cut_outs(const World& world, Rays rays, Mask blocked, ShadowKind kind) {
  Float passing = 1;
  for (int layer = 0; layer < most_layers && any(blocked); ++layer) {
    const Hits hits = world.intersect(rays, blocked, kind.coherent);
    Vec3 beyond = rays.origin;
    world.for_each_part(hits, [&](const Instance& instance, int part, Mask here) {
      const Material& material = instance.material(part);
      Float opacity = 1;
      if (material.traits().has_holes) {
        const LocalHit local = instance.local_hit(rays, hits, here);
        const SurfaceInteraction interaction = instance.interaction(local, rays.direction);
        const SurfacePoint point = instance.still_point(local, hits, part, here);
        // The light meets the other side from the one that a shadow ray does.
        opacity = material.opacity(
            {.surface = &point, .active = here, .filter = false, .mapper = instance.mapping()},
            Mask(!kind.strict) & !interaction.from_behind);
        beyond = select(
            here, interaction.position - interaction.face_normal * interaction.clearance, beyond);
      }
      passing *= select(here, 1 - opacity, 1.0f);
    });
    rays.origin = beyond;
    rays.limit -= hits.t;
    blocked = hits.found & (passing > 1e-6f);
  }
  return select(blocked, 0.0f, passing);
}

void log_blocker(const Scene& scene, const Rays& rays, ProbeLog log) {
  const Hits blocker = scene.world->intersect(rays, lane_numbers() == 0, false);
  if (!log.ends_with("shadowed by") && any(blocker.found)) {
    log.note("shadowed by", scene.describe(blocker.object[0]));
  }
}

}  // namespace veneer
