#include "integrator/path_vertex.hpp"
#include "integrator/direct_light.hpp"
#include "integrator/path_log.hpp"
#include "integrator/shadow.hpp"

namespace veneer {
namespace {

/// Russian roulette spares the first bounce, and any path with at least this throughput. In a room,
/// that reaches a given error about a fifth sooner than plain roulette after three bounces.
constexpr float spared_throughput = 1 / 3.0f;

/// A path is counted for a warning when a surface that returns more light than it gets raises its
/// throughput past this.
constexpr float runaway_throughput = 8;

}  // namespace

void PathVertex::trace(bool coherent) const {
  if (none(paths.active)) return;
  surface.find(*scene.world, paths.rays, paths.active, coherent);
  (coherent ? tally.camera_rays : tally.bounce_rays) += count(paths.active);
  surface.log_ray(scene, paths.log);
  if (scene.traits.is_medium) {
    surface.medium = paths.medium;
    paths.throughput =
        select(paths.active, paths.throughput * surface.medium_transmittance(), paths.throughput);
  }
  if (const Mask missed = paths.active & !surface.hits.found; any(missed)) {
    add_environment(missed);
    end(missed, "it left the scene");
  }
  end_at_dark_surfaces();
}

void PathVertex::end_at_dark_surfaces() const {
  const Mask looks_for_light = paths.active & (Int(scene.settings.max_depth) < paths.depth);
  if (none(looks_for_light)) return;
  Mask is_dark(false);
  scene.world->for_each_part(surface.hits, [&](const Instance& instance, int part, Mask here) {
    const MaterialTraits& traits = instance.material(part).traits();
    if (!traits.emits && !traits.has_holes && !traits.transmits) is_dark |= here;
  });
  end(looks_for_light & is_dark & !surface.hits.tied(), "it reached max_depth");
}

void PathVertex::add_environment(Mask missed) const {
  const Mask from_camera = missed & (paths.depth == 0);
  if (scene.settings.transparent) {
    paths.found.alpha -= select(from_camera, largest(paths.throughput), 0.0f);
    missed &= !from_camera;
  }
  const Vec3& direction = surface.plain_rays.direction;
  const Mask lit = missed & paths.scattered();
  for (const auto& environment : scene.lights.environments) {
    const Mask looking = missed & !lit & (Mask(environment->is_visible()) | !from_camera);
    if (none(lit | looking)) continue;
    const ProbeLog log = paths.log.step("{}", environment->type());
    Color light = Color::all(0);
    if (any(looking)) {
      light = environment->seen(paths.rays.direction, {.screen_offset = paths.screen_offset,
                                                       .active = looking,
                                                       .filter = scene.settings.texture_filtering,
                                                       .log = log});
      log.note("radiance", light);
    }
    if (any(lit)) {
      const Color radiance = environment->radiance(direction, lit);
      const Float pdf = environment->pdf(paths.bounce_normal, direction);
      const Float weight = weight_of_hit(pdf, (pdf > 0) | (paths.bounce_pdf == 0));
      log.note("radiance", radiance).note("light pdf", pdf).note("MIS weight", weight);
      light = select(lit, radiance * weight, light);
    }
    tally.glow_seen = tally.glow_seen || any((lit | looking) & !from_camera & (largest(light) > 0));
    add(light, lit | looking, found_by_bounce(), log);
  }
}

void PathVertex::look_up_materials() const {
  surface.resolve(scene, paths.rays,
                  {.screen_offset = paths.screen_offset,
                   .filter = scene.settings.texture_filtering,
                   .needs_derivatives = scene.has_textures(),
                   .wants_uvw = paths.log && number == 0,
                   .scattered = paths.scattered(),
                   .diffused = paths.has_had(Paths::diffuse_bounce)},
                  paths.depth, paths.log);
  if (number == 0) surface.tally_camera_hits(*scene.world, tally);
}

void PathVertex::add_emission() const {
  const Color emission = max(surface.response.emission, Color::all(0));
  const Mask glows = paths.active & (largest(emission) > 0);
  if (none(glows)) return;
  tally.glow_seen = true;
  const Mask contested =
      glows & (scene.settings.shadows ? paths.bounce_pdf > 0 : paths.scattered());
  const Float pdf = scene.lights.lamps && any(contested)
                        ? scene.lights.lamps->pdf({contested, paths.bounce_origin,
                                                   paths.bounce_origin, paths.bounce_normal},
                                                  surface.plain_rays, surface.hits)
                        : 0.0f;
  const Float weight = weight_of_hit(pdf, pdf > 0);
  const ProbeLog log = paths.log.step("emission").note("radiance", emission);
  if (any(contested)) log.note("light pdf", pdf).note("MIS weight", weight);
  // Light samples leave out a lamp wherever another surface lies on it.
  const Color uncontested = surface.beneath
                                ? max(surface.beneath->emission, Color::all(0)) * (1 - weight)
                                : Color::all(0);
  add(emission * weight + uncontested, glows, found_by_bounce(), log);
}

ScatterFlags PathVertex::allowed_scattering() const {
  const int limit = scene.settings.max_depth;
  const Mask may_bounce = paths.depth < limit;
  // One more rough ray completes the last surface's direct light, if there is any for it to find.
  const Mask looks_for_light = (paths.depth == limit) & Mask(scene.has_light_that_rays_hit());
  return {may_bounce | looks_for_light, may_bounce, may_bounce,
          Int(number) - paths.depth < most_layers};
}

void PathVertex::note_cut_off_light() const {
  const Mask is_last = paths.active & (paths.depth == scene.settings.max_depth);
  if (!scene.traits.bounces || none(is_last)) return;
  // A depth of 0 asks for direct light only, and rough surfaces have had that.
  const Bsdf& bsdf = surface.response.bsdf;
  const Float share = magnitude(paths.throughput) * (scene.settings.max_depth > 0
                                                         ? bsdf.specular_albedo()
                                                         : magnitude(bsdf.reflect + bsdf.transmit));
  // After a diffuse bounce, all that is missed is the light of lamps and skies behind glass.
  const Float behind_glass =
      scene.has_light_that_rays_hit() ? magnitude(paths.throughput * bsdf.transmit) : 0;
  paths.found.cut_off +=
      select(is_last, select(paths.has_had(Paths::diffuse_bounce), behind_glass, share), 0.0f);
}

void PathVertex::add_direct_light(const Scattering& scattering, const Sampler& sampler) const {
  const Mask lit = paths.active & (paths.depth < scene.settings.max_depth + 1);
  if (none(lit) || surface.response.bsdf.lobes.empty()) return;
  const Vec3 origin = surface.lit_point();
  const Strategy strategy = scene.settings.strategy;
  const DirectLight direct{
      {scene, surface.media(), tally},
      surface,
      scattering,
      origin,
      strategy,
      true,
      lit,
      {paths.scattered(), paths.has_had(Paths::only_glass_since_rough_bounce)}};
  int use = first_light_use;
  for (const LightSet::Entry& entry : scene.lights.sampled) {
    const Light& light = *entry.light;
    if (strategy == Strategy::bsdf && light.can_be_hit()) continue;
    const ProbeLog log = paths.log.step("light sample: {}", std::string_view(entry.name));
    const Vec3 random = light.is_random() ? sampler.point(number, use++) : Vec3::all(0);
    add(direct.sample_light(light, random, number == 0 && !light.is_random(), log), lit,
        Int(0) < paths.depth, log);
  }
}

void PathVertex::bounce(const BsdfSample& sample) const {
  const ScatterFlags& taken = sample.taken;
  DualVec direction = paths.rays.direction;
  if (any(taken.mirror))
    direction = select(taken.mirror, surface.mirror_direction(paths.rays), direction);
  if (any(taken.refracted))
    direction = select(taken.refracted, surface.refracted_direction(paths.rays), direction);
  if (any(taken.rough)) {
    direction = select(taken.rough,
                       scene.has_textures()
                           ? surface.scattered_direction(paths.rays, sample, scene.settings.spp)
                           : sample.to_light.as<Dual>(),
                       direction);
  }
  const Vec3 lit_point = surface.lit_point();
  leave_surface(sample, lit_point);
  paths.rays.direction = direction;
  if (paths.log) log_bsdf_sample(sample, value_of(direction), paths.log);

  const Mask stopped = paths.active & !(taken.bounce() | taken.through);
  end(stopped & !(paths.depth < scene.settings.max_depth), "it reached max_depth");
  end(stopped, "it was absorbed");

  const Mask was_modest = magnitude(paths.throughput) <= runaway_throughput;
  paths.throughput *= sample.weight;
  if (!scene.tamperings.empty()) [[unlikely]]
    tamper(sample);
  const Mask runs_away = paths.active & was_modest & (Int(2) < paths.depth) &
                         (magnitude(paths.throughput) > runaway_throughput);
  if (any(runs_away))
    tally.runaway_paths += count(runs_away & (largest(surface.response.bsdf.albedo()) > 1.001f));
  remember_bounce(sample, lit_point);
}

void PathVertex::tamper(const BsdfSample& sample) const {
  const Float cosine = abs(dot(surface.interaction.normal, sample.to_light));
  for (const Tampering& tampering : scene.tamperings) {
    if (tampering.bounce_factor)
      paths.throughput *= select(sample.taken.rough, tampering.bounce_factor(cosine), 1.0f);
  }
}

void PathVertex::leave_surface(const BsdfSample& sample, const Vec3& lit_point) const {
  const ScatterFlags& taken = sample.taken;
  const Mask crosses = taken.refracted | taken.through |
                       (taken.rough & surface.response.bsdf.takes_from_beyond(sample.to_light));
  Vec3 origin = lit_point;
  if (any(taken.mirror | crosses)) {
    origin =
        select(crosses, surface.just_beyond(), select(taken.mirror, surface.just_before(), origin));
    paths.medium = select(crosses, surface.boundary.medium_beyond, paths.medium);
  }
  if (scene.has_textures()) {
    const DualVec differential = surface.differential_position(paths.rays);
    paths.rays.origin = with_derivatives(origin, dx_of(differential), dy_of(differential));
    paths.screen_offset = {select(taken.rough, 0.0f, paths.screen_offset.x),
                           select(taken.rough, 0.0f, paths.screen_offset.y)};
  } else {
    paths.rays.origin = origin.as<Dual>();
  }
}

void PathVertex::remember_bounce(const BsdfSample& sample, const Vec3& lit_point) const {
  const ScatterFlags& taken = sample.taken;
  const Mask bounced = taken.bounce();
  paths.depth = select(bounced, paths.depth + 1, paths.depth);
  paths.record(Paths::rough_bounce, taken.rough);
  paths.record(Paths::diffuse_bounce, taken.rough & !sample.is_microfacet);
  paths.record(Paths::only_glass_since_rough_bounce, taken.rough);
  paths.forget(Paths::only_glass_since_rough_bounce, taken.mirror);
  paths.bounce_origin = select(bounced, lit_point, paths.bounce_origin);
  paths.bounce_normal = select(bounced, surface.response.bsdf.rough_normal(), paths.bounce_normal);
  paths.bounce_pdf = select(bounced, sample.pdf, paths.bounce_pdf);
}

void PathVertex::play_roulette(const Sampler& sampler) const {
  const Float survival = magnitude(paths.throughput) / spared_throughput;
  end(survival == 0, "it was absorbed");
  const Mask at_risk = paths.active & (Int(1) < paths.depth) & (survival < 1);
  if (any(at_risk)) {
    paths.log.note("chance in the roulette", survival);
    end(at_risk & (sampler.number(number, roulette_use) >= survival),
        "it lost the Russian roulette");
    paths.throughput = select(at_risk, paths.throughput / survival, paths.throughput);
  }
  if (any(paths.active)) paths.log.note("throughput", paths.throughput);
}

Float PathVertex::weight_of_hit(Float light_pdf, Mask is_sampled) const {
  const Float weight = weight_of_bsdf_sample(scene.settings.strategy, paths.bounce_pdf, light_pdf);
  if (scene.settings.shadows) return weight;
  // A light sample has come straight through any glass, so its caustic would count it twice.
  return select(is_sampled & paths.scattered(), 0.0f, weight);
}

Mask PathVertex::found_by_bounce() const {
  return select(paths.bounce_pdf > 0, Int(1), Int(0)) < paths.depth;
}

void PathVertex::add(const Color& light, Mask where, Mask is_bounced, ProbeLog log) const {
  Color gain = only(where, light * paths.throughput);
  if (scene.settings.clamp < infinity) {
    const Float size = select(is_bounced, magnitude(gain), 0.0f);
    const Mask is_over = size > paths.clamp_budget;
    if (any(is_over)) log.note("before clamp", gain);
    gain = select(is_over, gain * (paths.clamp_budget / size), gain);
    paths.clamp_budget = max(paths.clamp_budget - size, 0);
  }
  paths.found.color += gain;
  log.note("adds to the sample", gain);
}

void PathVertex::end(Mask where, std::string_view why) const {
  if (paths.log && any(paths.active & where)) paths.log.note(path_end_name, why);
  paths.active &= !where;
}

}  // namespace veneer
