#include "render/surface.hpp"

namespace veneer {
namespace {

void merge(SurfaceInteraction& all, const SurfaceInteraction& some, Mask where) {
  all.position = select(where, some.position, all.position);
  all.face_normal = select(where, some.face_normal, all.face_normal);
  all.normal = select(where, some.normal, all.normal);
  all.terminator_offset = select(where, some.terminator_offset, all.terminator_offset);
  all.clearance = select(where, some.clearance, all.clearance);
  all.from_behind = select(where, some.from_behind, all.from_behind);
}

/// Neighbouring rays reach the tangent plane at a slightly different t (Igehy 1999).
DualVec on_tangent_plane(const DualRays& rays, Float t, const SurfaceInteraction& interaction) {
  const Vec3 direction = value_of(rays.direction);
  const Float per_approach = 1 / min(dot(direction, interaction.face_normal), -1e-6f);
  const auto carried = [&](const Vec3& origin_change, const Vec3& direction_change) {
    const Vec3 change = origin_change + direction_change * t;
    return change - direction * (dot(change, interaction.face_normal) * per_approach);
  };
  return with_derivatives(interaction.position, carried(dx_of(rays.origin), dx_of(rays.direction)),
                          carried(dy_of(rays.origin), dy_of(rays.direction)));
}

void log_coordinates(ProbeLog log, const Instance& instance, const SurfacePoint& point,
                     const Vec3& uvw) {
  const TexCoordMapper* mapper =
      instance.mapping() != nullptr ? instance.mapping() : point.own_mapper;
  log.note("mapper", mapper->name()).note("uvw", uvw);
}

}  // namespace

void Surface::resolve(const World& world, const DualRays& rays, const TextureUse& use) {
  to_viewer = -plain_rays.direction;
  response.clear();
  world.for_each_part(hits, [&](const Instance& instance, int part, Mask here) {
    const LocalHit local = instance.local_hit(plain_rays, hits, here);
    const SurfaceInteraction its = instance.interaction(local, plain_rays.direction);
    merge(interaction, its, here);

    const Material& material = instance.material(part);
    const Incidence incidence{to_viewer, its.normal, its.from_behind, &instance.to_object()};
    Lookup lookup{.screen_offset = use.screen_offset,
                  .surface = nullptr,
                  .active = here,
                  .filter = use.filter,
                  .mapper = instance.mapping(),
                  .log = use.log};
    const bool needs_point = material.traits().textured || use.wants_uvw;
    const bool needs_curvature = material.traits().bounces && use.needs_derivatives;
    if (!needs_point && !needs_curvature) return material.respond(lookup, incidence, {}, response);

    const DualVec moving = instance.moving_point(local, on_tangent_plane(rays, hits.t, its));
    const Detail detail = instance.shape().detail(local, moving, hits, here);
    if (needs_curvature) {
      const DualVec normal = normalize(instance.to_object().transposed(detail.normal)) *
                             select(its.from_behind, -1.0f, 1.0f);
      normal_dx = select(here, dx_of(normal), normal_dx);
      normal_dy = select(here, dy_of(normal), normal_dy);
    }
    if (!needs_point) return material.respond(lookup, incidence, {}, response);

    const SurfacePoint point = instance.surface_point(local, moving, detail, part);
    lookup.surface = &point;
    if (use.wants_uvw) {
      uvw = select(here,
                   value_of(Lookup{.surface = &point, .mapper = instance.mapping()}.coordinates(
                       Space::surface)),
                   uvw);
      log_coordinates(use.log, instance, point, uvw);
    }
    material.respond(lookup, incidence, {}, response);
  });
}

DualVec Surface::moving_position(const DualRays& rays) const {
  return on_tangent_plane(rays, hits.t, interaction);
}

Vec3 Surface::just_before() const {
  // Backing along the ray as well keeps the point out of a second wall that meets this one.
  return interaction.position + interaction.face_normal * interaction.clearance +
         to_viewer * backoff();
}

Float through_cut_outs(const World& world, Rays rays, Mask blocked, bool coherent) {
  Float passing = 1;
  for (int layer = 0; layer < most_layers && any(blocked); ++layer) {
    const Hits hits = world.intersect(rays, blocked, coherent);
    Vec3 beyond = rays.origin;
    world.for_each_part(hits, [&](const Instance& instance, int part, Mask here) {
      const Material& material = instance.material(part);
      Float opacity = 1;
      if (material.traits().has_holes) {
        const LocalHit local = instance.local_hit(rays, hits, here);
        const SurfaceInteraction interaction = instance.interaction(local, rays.direction);
        const DualVec still = local.point.as<Dual>();
        const SurfacePoint point = instance.surface_point(
            local, still, instance.shape().detail(local, still, hits, here), part);
        // The light meets the other side from the one that a shadow ray does.
        opacity = material.opacity(
            {.surface = &point, .active = here, .filter = false, .mapper = instance.mapping()},
            !interaction.from_behind);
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

}  // namespace veneer
