#include "integrator/direct_light.hpp"
#include "integrator/shadow.hpp"
#include "sampling/choice.hpp"

namespace veneer {

Float weight_of_bsdf_sample(Strategy strategy, Float bsdf_pdf, Float light_pdf) {
  if (strategy == Strategy::bsdf) return 1;
  const Mask is_shared = (bsdf_pdf > 0) & (light_pdf > 0);
  return select(is_shared, strategy == Strategy::mis ? power_heuristic(bsdf_pdf, light_pdf) : 0.0f,
                1.0f);
}

Color DirectLight::by_light(const Light& light, const Vec3& random, bool coherent,
                            ProbeLog log) const {
  const Vec3 normal = surface.response.bsdf.rough_normal();
  const LightSample sample =
      light.sample({surface.interaction.position, ray_origin, normal, active, log}, random);
  const Color value = scattering.eval(sample.direction);
  log.note("L", sample.direction).note("C", sample.color).note("f·cos θ", value);
  const Mask wanted = active & (magnitude(value) > 0) & (magnitude(sample.color) > 0);
  if (none(wanted)) return Color::all(0);

  Float weight = 1;
  if (light.can_be_hit()) {
    const Float bsdf_pdf = scattering.pdf(sample.direction);
    if (strategy == Strategy::mis) weight = power_heuristic(sample.pdf, bsdf_pdf);
    log.note("light pdf", sample.pdf).note("BSDF pdf", bsdf_pdf).note("MIS weight", weight);
  }
  const ShadowKind kind{coherent, light.can_be_hit()};
  const Rays rays = shadow_rays(ray_origin, sample, kind);
  const Float passing = light_passing(scene, rays, wanted, kind, tally);
  if (log && passing[0] < 1) log_blocker(scene, rays, log);
  const Mask reached = wanted & (passing > 0);
  tally.light_arrived = tally.light_arrived || any(reached);
  return only(reached, value * (pi * weight * passing) * sample.color);
}

Color DirectLight::by_bsdf(const Environment& environment, const Vec3& random) const {
  const BsdfSample sample = scattering.sample(random, active);
  const Float passing = light_passing(scene, {ray_origin, sample.to_light}, sample.taken.rough,
                                      {.strict = true}, tally);
  const Mask reached = sample.taken.rough & (passing > 0);
  if (none(reached)) return Color::all(0);
  const Float weight = weight_of_bsdf_sample(
      strategy, sample.pdf, environment.pdf(surface.response.bsdf.rough_normal(), sample.to_light));
  return only(reached,
              sample.weight * (weight * passing) * environment.radiance(sample.to_light, reached));
}

}  // namespace veneer
