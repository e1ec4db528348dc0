#include "integrator/whitted_lighting.hpp"
#include "integrator/shadow.hpp"
#include "sampling/warp.hpp"

namespace veneer {
Color WhittedLighting::total() const {
  const Color& emission = surface.response.emission;
  tally.glow_seen = tally.glow_seen || any(largest(emission) > 0);
  Color ambient = surface.response.ambient * scene.ambient;
  log.note("emission", emission);
  if (scene.settings.occlusion_rays > 0) ambient = occluded(ambient);
  log.note("ambient term", ambient);

  Color sum = emission + ambient;
  const Vec3 start = surface.just_before() + surface.interaction.terminator_offset;
  for (std::size_t light = 0; light < scene.lights.size(); ++light) {
    sum += from_light(static_cast<int>(light), start);
  }
  return sum;
}

Color WhittedLighting::occluded(const Color& ambient) const {
  const Mask wanted = surface.hits.found & (largest(ambient) > 0);
  if (none(wanted)) return ambient;
  const int rays = scene.settings.occlusion_rays;
  Float open = 0;
  for (int i = 0; i < rays; ++i) {
    const Vec3 direction =
        cosine_weighted(surface.interaction.face_normal, random.spread(purpose(0), i, rays));
    open +=
        transmittance(scene, {surface.just_before(), direction, scene.settings.occlusion_distance},
                      wanted, false);
  }
  tally.shadow_rays += std::int64_t{rays} * count(wanted);
  const Float share = open / static_cast<float>(rays);
  log.note("open to the ambient light", share);
  return ambient * share;
}

Color WhittedLighting::from_light(int number, const Vec3& start) const {
  const Light& light = *scene.lights[number];
  const std::vector<Lobe>& lobes = surface.response.bsdf.lobes;
  const ProbeLog of_light = log.step("light {} ({})", number, light.type());
  const int samples = light.samples();
  const bool is_random = light.is_random();
  Color diffuse = Color::all(0);
  Color specular = Color::all(0);
  for (int i = 0; i < samples; ++i) {
    const LightSample sample =
        light.sample(surface.interaction.position,
                     is_random ? random.spread(purpose(1 + number), i, samples) : Vec3::all(0));
    Mask facing(false);
    for (const Lobe& lobe : lobes) facing |= lobe.faces(sample.direction);
    if (of_light && samples == 1) log_sample(of_light, sample, facing);
    const Mask wanted = facing & (largest(abs(sample.color)) > 0);
    if (none(wanted)) continue;

    const Rays rays = shadow_rays(start, sample);
    const Float passing = transmittance(scene, rays, wanted, depth == 0 && !is_random);
    tally.shadow_rays += count(wanted);
    if (of_light && passing[0] < 1) log_blocker(scene, rays, of_light);
    const Mask reached = wanted & (passing > 0);
    if (none(reached)) continue;

    tally.light_arrived = true;
    Color scattered = Color::all(0);
    Color highlight = Color::all(0);
    for (const Lobe& lobe : lobes) {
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

void WhittedLighting::log_sample(ProbeLog of_light, const LightSample& sample, Mask facing) const {
  of_light.note("L", sample.direction).note("C", sample.color);
  if (!surface.response.bsdf.lobes.empty()) {
    of_light.note("N·L", dot(surface.response.bsdf.lobes.front().normal, sample.direction));
  }
  if (none(facing)) of_light.note("unlit", "the surface faces away from it");
}

}  // namespace veneer
