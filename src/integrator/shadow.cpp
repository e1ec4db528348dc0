#include "integrator/shadow.hpp"
#include "integrator/boundary.hpp"
#include "material/decals.hpp"
#include "material/unfiltered_lookup.hpp"

namespace veneer {
namespace {

struct Passage {
  Color passing;  ///< the share of the light
  Vec3 beyond;    ///< where the rays go on
};

Passage passage_through(const World& world, const Rays& rays, const Hits& hits,
                        const Boundary& boundary, const ShadowKind& kind) {
  Color passing = Color::all(1);
  Vec3 beyond = rays.origin;
  world.for_each_part(hits, [&](const Instance& instance, int part, Mask here) {
    const Material& material = instance.material(part);
    passing = only(!here, passing);
    if (!material.traits().has_holes && !material.traits().tints_shadows) return;
    const LocalHit local = instance.local_hit(rays, hits, here);
    const SurfaceInteraction its = instance.interaction(local, rays.direction);
    passing += only(
        here, with_unfiltered_lookup(instance, part, local, hits, here, [&](const Lookup& lookup) {
          // The light meets the other side from the one that a shadow ray does.
          const Color holes =
              Color::all(material.traits().has_holes
                             ? 1 - material.opacity(lookup, Mask(!kind.strict) & !its.from_behind)
                             : 0);
          if (!material.traits().tints_shadows) return holes;
          const Incidence incidence{
              -normalize(rays.direction), its.normal,      its.from_behind,          Mask(false),
              &instance.to_object(),      its.face_normal, boundary.medium_interface};
          return holes + material.transmittance(lookup, incidence, kind.ignores_refraction);
        }));
    beyond = select(here, its.position - its.face_normal * max(its.clearance, boundary.clearance),
                    beyond);
  });
  return {passing, beyond};
}

/// Returns the share of light that passes all the surfaces at `hits`, and moves the rays beyond
/// them.
Color cross_surfaces(const World& world, Rays& rays, const Hits& hits, Boundary boundary,
                     const ShadowKind& kind) {
  std::optional<Decals> decals;
  if (any(hits.tied())) decals.emplace(world, rays, hits);
  Hits layer = decals ? decals->top() : hits;
  Color passing = Color::all(1);
  Vec3 beyond = rays.origin;
  while (any(layer.found)) {
    if (decals) boundary.clearance = max(boundary.clearance, decals->clearance());
    const Passage passage = passage_through(world, rays, layer, boundary, kind);
    passing *= passage.passing;
    beyond = select(layer.found, passage.beyond, beyond);
    if (!decals) break;
    layer = decals->beneath(layer, layer.found & (magnitude(passing) > 0));
  }
  rays.origin = beyond;
  rays.limit -= hits.t;
  return passing;
}

}  // namespace

Color Shadows::through_surfaces(Rays rays, Int medium, Mask blocked, const ShadowKind& kind) const {
  const auto absorbed_over = [&](Float t) {
    return media.transmittance(medium, t * length(rays.direction));
  };
  Color passing = Color::all(1);
  if (scene.traits.is_medium) passing = select(blocked, passing, absorbed_over(rays.limit));
  if (none(blocked)) return passing;

  const std::size_t lists = media.size();
  const Float first_ior = media.ior(medium);
  const Mask has_end = Mask(kind.strict) & (rays.limit < infinity);
  const Vec3 end = rays.at(rays.limit);
  for (int layer = 0; layer < most_layers && any(blocked); ++layer) {
    Hits hits = scene.world->intersect(rays, blocked, kind.coherent);
    Boundary boundary;
    if (scene.traits.tints_shadows) {
      passing = select(blocked, passing * absorbed_over(hits.t), passing);
      boundary = boundary_at(scene, media, rays, medium, hits);
      medium = boundary.medium_beyond;
    }
    passing *= cross_surfaces(*scene.world, rays, hits, boundary, kind);
    blocked = hits.found & (magnitude(passing) > 1e-6f);
    // Stepping off a surface must not carry a ray's end into the lamp.
    rays.direction = select(has_end, end - rays.origin, rays.direction);
    rays.limit = select(has_end, 1.0f, rays.limit);
  }
  if (any(kind.spreads))
    passing *= select(kind.spreads, square(min(media.ior(medium) / first_ior, 1)), 1.0f);
  media.shrink_to(lists);
  return only(!blocked, passing);
}

void Shadows::note_blocker(const Rays& rays, const Vec3f& passing, ProbeLog log) const {
  if (passing == Vec3f::all(1)) return;
  const Hits blocker = scene.world->intersect(rays, lane_numbers() == 0, false);
  if (log.ends_with("shadowed by") || none(blocker.found)) return;
  if (largest(passing) > 0 && scene.traits.tints_shadows)
    log.note("share let through", passing.as<double>());
  log.note("shadowed by", scene.describe(blocker.object[0]));
}

}  // namespace veneer
