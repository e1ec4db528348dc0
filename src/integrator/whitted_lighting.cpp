#include "integrator/whitted_lighting.hpp"
#include "integrator/direct_light.hpp"
#include "integrator/shadow.hpp"
#include "sampling/warp.hpp"

namespace veneer {
Color WhittedLighting::occluded(const Color& ambient) const {
  const Mask wanted = surface.hits.found & (largest(ambient) > 0);
  if (none(wanted)) return ambient;
  const int rays = scene.settings.occlusion_rays;
  const Shadows shadows{scene, surface.media(), tally, true};
  Color open = Color::all(0);
  for (int i = 0; i < rays; ++i) {
    const Vec3 direction =
        cosine_weighted(surface.interaction.face_normal, random_point(0, i, rays, true));
    open +=
        shadows.transmittance({surface.just_before(), direction, scene.settings.occlusion_distance},
                              surface.medium, wanted, {});
  }
  const auto count = static_cast<float>(rays);
  const Color share{open.x / count, open.y / count, open.z / count};
  log.note("open to the ambient light", largest(share));
  return ambient * share;
}

Color WhittedLighting::from_light(int number, const Vec3& start) const {
  const Light& light = *scene.lights.sampled[number].light;
  const std::vector<PhongLobe>& lobes = surface.response.bsdf.lobes;
  const Shadows shadows{scene, surface.media(), tally};
  const ProbeLog of_light = log.step("{}", std::string_view(scene.lights.sampled[number].name));
  const int samples = light.samples();
  const bool is_random = light.is_random();
  const Receiver receiver{surface.hits.found, surface.interaction.position, start,
                          surface.interaction.normal};
  Color diffuse = Color::all(0);
  Color specular = Color::all(0);
  for (int i = 0; i < samples; ++i) {
    const LightSample sample = light.sample(
        receiver,
        is_random ? random_point(1 + number, i, samples, light.type() == "area") : Vec3::all(0));
    Mask facing(false);
    for (const PhongLobe& lobe : lobes) facing |= lobe.faces(sample.direction);
    ShadowKind kind{.coherent = depth == 0 && !is_random};
    RayOrigin origin{start, surface.medium, Mask(false)};
    Color highlight = Color::all(0);
    if (!surface.response.bsdf.microfacet_lobes.empty()) {
      origin = surface.origin_toward(sample.direction, start);
      kind.spreads = origin.is_beyond;
      highlight =
          only(!(origin.is_beyond & history.lit_through), microfacet_term(sample.direction));
      facing |= magnitude(highlight) > 0;
    }
    if (of_light && samples == 1) log_sample(of_light, sample, facing);
    const Mask wanted = facing & (magnitude(sample.color) > 0);
    if (none(wanted)) continue;

    const Rays rays = Shadows::rays_to(sample, origin.point, kind);
    const Color passing = shadows.transmittance(rays, origin.medium, wanted, kind);
    shadows.log_blocker(rays, passing, of_light);
    const Mask reached = wanted & (magnitude(passing) > 0);
    if (none(reached)) continue;

    tally.light_arrived = true;
    Color scattered = Color::all(0);
    for (const PhongLobe& lobe : lobes) {
      const Mask lit = lobe.faces(sample.direction);
      scattered += only(lit, lobe.diffuse_term(sample.direction));
      highlight += only(lit, lobe.specular_term(sample.direction, surface.to_viewer));
    }
    const Color share =
        only(reached, sample.color * (passing * (1.0f / static_cast<float>(samples))));
    diffuse += scattered * share;
    specular += highlight * share;
  }
  of_light.note("diffuse term", diffuse).note("specular term", specular);
  return diffuse + specular;
}

Color WhittedLighting::microfacet_term(const Vec3& to_light) const {
  Color sum = Color::all(0);
  for (const MicrofacetLobe& lobe : surface.response.bsdf.microfacet_lobes)
    sum += lobe.widened(history.scattered).evaluate(to_light, surface.to_viewer).value * pi;
  return sum;
}

Color WhittedLighting::from_environment(int number, const Vec3& start) const {
  const LightSet::Entry& entry = scene.lights.sampled[number];
  const int samples = entry.light->samples();
  Color sum = Color::all(0);
  // Only microfacets send a ray on, which finds the environment's light through glass for them.
  for (const RoughLobes lobes : {RoughLobes::phong, RoughLobes::microfacet}) {
    const Scattering scattering(surface.response.bsdf, surface.to_viewer, {.rough = Mask(true)},
                                lobes);
    const Mask active = surface.hits.found & scattering.scatters();
    if (none(active)) continue;
    // What hides the environment in a reflection is the thing reflected, and no shadow.
    const bool reflects = lobes == RoughLobes::microfacet;
    const Shadows shadows{scene, surface.media(), tally, scene.settings.shadows || reflects};
    const DirectLight direct{shadows,       surface,  scattering, start,
                             Strategy::mis, reflects, active,     history};
    for (int i = 0; i < samples; ++i) {
      const Sampler sampler = random.sampler(i, samples);
      sum += direct.sample_light(*entry.light, sampler.point(depth, 1 + number), false, {});
      sum += direct.sample_bsdf(*entry.environment, sampler.point(depth, -1 - number));
    }
  }
  const Color mean = sum / static_cast<float>(samples);
  log.step("{}", std::string_view(entry.name)).note("diffuse and specular terms", mean);
  return mean;
}

Vec3 WhittedLighting::random_point(int use, int index, int count, bool from_lattice) const {
  // Users' reference pictures hold the noise of the lattice, so area lights and ambient occlusion
  // keep to it. A lens takes its point from there too, and over several samples would fix theirs.
  if (from_lattice && (!scene.camera.has_lens() || scene.settings.spp == 1))
    return random.spread(1 + use * 512 + depth, index, count);
  return random.sampler(index, count).point(depth, use);
}

void WhittedLighting::log_sample(ProbeLog of_light, const LightSample& sample, Mask facing) const {
  of_light.note("L", sample.direction).note("C", sample.color);
  if (!surface.response.bsdf.lobes.empty()) {
    of_light.note("N·L", dot(surface.response.bsdf.lobes.front().normal, sample.direction));
  }
  if (none(facing)) of_light.note("unlit", "the surface faces away from it");
}

}  // namespace veneer
