#include "integrator/surface.hpp"
#include "bsdf/optics.hpp"
#include "material/decals.hpp"

namespace veneer {
namespace {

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

Surface::Surface(const Scene& scene)
    : media_(std::make_unique<Media>(scene.solids)),
      camera_medium_(media_round_camera(scene, *media_)),
      lists_of_camera_(media_->size()),
      footprint_points_(scene.settings.footprint_points.value_or(
          FootprintPoints::count_for(scene.settings.spp))) {
  start_from_camera();
}

void Surface::find_boundary(const Scene& scene, Int bounces) {
  may_be_trapped_ = (Int(Media::air) < medium) & (Int(7) < bounces);
  boundary = boundary_at(scene, *media_, plain_rays, medium, hits);
}

void Surface::tamper(const Scene& scene) {
  for (const Tampering& tampering : scene.tamperings) {
    if (tampering.with_surface) tampering.with_surface(*scene.world, *this);
  }
}

void Surface::resolve(const World& world, const DualRays& rays, const TextureUse& use) {
  to_viewer = -plain_rays.direction;
  response.clear();
  beneath.reset();
  if (any(hits.tied())) [[unlikely]]
    return resolve_decals(world, rays, use);
  add_materials(world, rays, use, {});
}

void Surface::resolve_decals(const World& world, const DualRays& rays, const TextureUse& use) {
  Decals decals(world, plain_rays, hits);
  const Float of_glass = boundary.clearance;
  boundary.clearance = max(of_glass, decals.clearance());
  hits = decals.top();
  add_materials(world, rays, use, {});
  const Color emission_of_top = response.emission;
  Int object = hits.object;
  Vec3 shown_uvw = uvw;
  Float& see_through = response.bsdf.see_through;
  while (true) {
    hits = decals.beneath(hits, hits.found & (see_through > 0));
    if (none(hits.found)) break;
    boundary.clearance = max(of_glass, decals.clearance());
    const Float share = std::exchange(see_through, select(hits.found, 0.0f, see_through));
    add_materials(world, rays, use, {share});
    const Mask shows_most = hits.found & (share > 0.5f);
    object = select(shows_most, hits.object, object);
    shown_uvw = select(shows_most, uvw, shown_uvw);
  }
  hits = decals.top();
  beneath = {response.emission - emission_of_top, object};
  uvw = shown_uvw;
  boundary.clearance = of_glass;
}

void Surface::add_materials(const World& world, const DualRays& rays, const TextureUse& use,
                            const Portion& portion) {
  world.for_each_part(hits, [&](const Instance& instance, int part, Mask here) {
    const LocalHit local = instance.local_hit(plain_rays, hits, here);
    SurfaceInteraction its = instance.interaction(local, plain_rays.direction);
    its.clearance = max(its.clearance, boundary.clearance);
    interaction.take(here, its);

    const Material& material = instance.material(part);
    const Incidence incidence{to_viewer,
                              its.normal,
                              its.from_behind,
                              !use.scattered,
                              &instance.to_object(),
                              its.face_normal,
                              boundary.medium_interface};
    Lookup lookup{.screen_offset = use.screen_offset,
                  .surface = nullptr,
                  .active = here,
                  .is_diffused = use.diffused,
                  .filter = use.filter,
                  .points = footprint_points_,
                  .mapper = instance.mapping(),
                  .log = use.log};
    const bool needs_point = material.traits().textured || use.wants_uvw;
    const bool needs_curvature = material.traits().bounces && use.needs_derivatives;
    if (!needs_point && !needs_curvature)
      return material.respond(lookup, incidence, portion, response);

    DualVec in_world = on_tangent_plane(rays, hits.t, its);
    const auto make_square = [&](Mask where, Float width) {
      const Vec3 step = any_perpendicular(its.face_normal) * width;
      in_world = select(where, with_derivatives(its.position, step, cross(its.face_normal, step)),
                        in_world);
    };
    // Filters cut a long footprint into many pieces, which no diffuse bounce is worth.
    if (any(use.diffused))
      make_square(use.diffused, min(length(dx_of(in_world)), length(dy_of(in_world))));
    // Bumps can turn a ray so that only other bumps let it out, which a wide footprint would blur.
    if (material.traits().is_medium && any(may_be_trapped_))
      make_square(may_be_trapped_, hits.t / 64);
    DualVec differential = instance.differential_point(local, in_world);
    const auto shrink_footprint = [&](Float share) {
      differential = with_derivatives(value_of(differential), dx_of(differential) * share,
                                      dy_of(differential) * share);
    };
    if (any(use.scattered) && (material.traits().emits || material.traits().has_holes))
      shrink_footprint(select(use.scattered, 1 / 256.0f, 1.0f));  // a bump still needs some width
    if (use.bump_footprint < 1 && material.traits().has_bump) shrink_footprint(use.bump_footprint);
    const ShadingGeometry shading = instance.shading_geometry(local, differential, hits, here);
    if (needs_curvature) {
      const DualVec normal = normalize(instance.to_object().transposed(shading.normal)) *
                             select(its.from_behind, -1.0f, 1.0f);
      normal_dx = select(here, dx_of(normal), normal_dx);
      normal_dy = select(here, dy_of(normal), normal_dy);
    }
    if (!needs_point) return material.respond(lookup, incidence, portion, response);

    const SurfacePoint point = instance.surface_point(local, differential, shading, part);
    lookup.surface = &point;
    if (use.wants_uvw) {
      uvw = select(here,
                   value_of(Lookup{.surface = &point, .mapper = instance.mapping()}.coordinates(
                       Space::surface)),
                   uvw);
      log_coordinates(use.log, instance, point, uvw);
    }
    material.respond(lookup, incidence, portion, response);
  });
}

DualVec Surface::differential_position(const DualRays& rays) const {
  return on_tangent_plane(rays, hits.t, interaction);
}

DualVec Surface::mirror_direction(const DualRays& rays) const {
  return kept_on_side(reflected(rays.direction, bounce_normal()), interaction.face_normal);
}

DualVec Surface::refracted_direction(const DualRays& rays) const {
  return kept_on_side(refracted(rays.direction, bounce_normal(), response.bsdf.ior),
                      -interaction.face_normal);
}

DualVec Surface::scattered_direction(const DualRays& rays, const BsdfSample& sample,
                                     int spp) const {
  // Each of a pixel's samples stands for 1/(pdf·spp) of solid angle. The footprint is a quarter as
  // wide as that, so the blur stays well under the noise, and vanishes with it.
  Float angle = 0.25f / sqrt(sample.pdf * static_cast<float>(spp));
  if (any(sample.is_microfacet)) {
    // A nearly smooth surface spreads the pixel's rays at least as its curvature does.
    const DualVec mirrored =
        reflected(rays.direction, with_derivatives(interaction.normal, normal_dx, normal_dy));
    const Float by_curvature = min(length(dx_of(mirrored)), length(dy_of(mirrored)));
    angle = select(sample.is_microfacet & (by_curvature > angle), by_curvature, angle);
  }
  const Vec3 across = any_perpendicular(sample.to_light) * min(angle, 0.25f);
  return with_derivatives(sample.to_light, across, cross(sample.to_light, across));
}

void Surface::resolve_and_log(const Scene& scene, const DualRays& rays, TextureUse use,
                              ProbeLog log) {
  ProbeStep of_materials;
  use.log = ProbeLog(of_materials);
  const int first_found = hits.object[0];
  resolve(*scene.world, rays, use);
  if (boundary.clearance[0] > 0 || shown_object()[0] != first_found)
    log.note("of the surfaces that touch here, it meets", scene.describe(shown_object()[0]));
  log.note("position", scene.in_scene_space(interaction.position));
  log.note("normal", interaction.normal).append(of_materials.steps);
}

void Surface::log_ray(const Scene& scene, ProbeLog log) const {
  if (!log) return;
  log.note("origin", scene.in_scene_space(plain_rays.origin));
  log.note("direction", plain_rays.direction);
  log.note("hits", any(hits.found) ? scene.describe(hits.object[0]) : "nothing");
  if (any(hits.found)) log.note("t", hits.t);
}

void Surface::tally_camera_hits(const World& world, Tally& tally) const {
  tally.camera_hits += count(hits.found);
  Mask inside = hits.found & interaction.from_behind;
  if (none(inside)) return;
  inside &= (response.bsdf.see_through == 0) & (largest(response.bsdf.transmit) == 0);
  if (none(inside)) return;
  const int object = hits.object[first_lane(inside)];
  const Instance& solid = world.instance(object);
  if (!solid.body().is_closed() || solid.traits().is_physical_glass) return;
  tally.hits_from_inside += count(inside);
  tally.enclosing_object = std::max(tally.enclosing_object, object);
}

}  // namespace veneer
