#include "integrator/direct_light.hpp"
#include "integrator/integrator.hpp"
#include "sampling/choice.hpp"

namespace veneer {

Float weight_of_bsdf_sample(Strategy strategy, Float bsdf_pdf, Float light_pdf) {
  if (strategy == Strategy::bsdf) return 1;
  const Mask is_shared = (bsdf_pdf > 0) & (light_pdf > 0);
  return select(is_shared, strategy == Strategy::mis ? power_heuristic(bsdf_pdf, light_pdf) : 0.0f,
                1.0f);
}

ShadowKind DirectLight::shadow_kind(bool can_be_hit, bool coherent, Mask is_beyond) const {
  const bool ignores_refraction = !can_be_hit || !has_caustics;
  const Mask is_refracted_later = is_beyond | Mask(shadows.scene.settings.integrator->is_global);
  return {coherent, can_be_hit, ignores_refraction, is_refracted_later & Mask(ignores_refraction)};
}

Color DirectLight::sample_light(const Light& light, const Vec3& random, bool coherent,
                                ProbeLog log) const {
  const Vec3 normal = surface.response.bsdf.rough_normal();
  const LightSample sample =
      light.sample({active, surface.interaction.position, lit_point, normal, log}, random);
  // Inside rough glass, the light of an unbent shadow ray is only an estimate, and not worth
  // specks.
  const Mask widened =
      Mask(!light.can_be_hit()) & history.scattered & (Int(Media::air) < surface.medium);
  const auto [value, bsdf_pdf] = scattering.evaluate(sample.direction, widened);
  log.note("L", sample.direction).note("C", sample.color).note("f·cos θ", value);
  const RayOrigin origin = surface.origin_toward(sample.direction, lit_point);
  const ShadowKind kind = shadow_kind(light.can_be_hit(), coherent, origin.is_beyond);
  Mask wanted = active & (magnitude(value) > 0) & (magnitude(sample.color) > 0);
  if (kind.ignores_refraction || !shadows.are_cast)
    wanted &= !(origin.is_beyond & history.lit_through);
  if (none(wanted)) return Color::all(0);

  Float weight = 1;
  if (light.can_be_hit()) {
    if (strategy == Strategy::mis) weight = power_heuristic(sample.pdf, bsdf_pdf);
    log.note("light pdf", sample.pdf).note("BSDF pdf", bsdf_pdf).note("MIS weight", weight);
  }
  const Rays rays = Shadows::rays_to(sample, origin.point, kind);
  const Color passing = shadows.transmittance(rays, origin.medium, wanted, kind);
  shadows.log_blocker(rays, passing, log);
  const Mask reached = wanted & (magnitude(passing) > 0);
  shadows.tally.light_arrived |= any(reached);
  return only(reached, value * (passing * (pi * weight)) * sample.color);
}

Color DirectLight::sample_bsdf(const Environment& environment, const Vec3& random) const {
  const BsdfSample sample = scattering.sample(random, active);
  const RayOrigin origin = surface.origin_toward(sample.to_light, lit_point);
  const Color passing =
      shadows.transmittance({origin.point, sample.to_light}, origin.medium, sample.taken.rough,
                            shadow_kind(true, false, origin.is_beyond));
  const Mask reached = sample.taken.rough & (magnitude(passing) > 0);
  if (none(reached)) return Color::all(0);
  const Float weight = weight_of_bsdf_sample(
      strategy, sample.pdf, environment.pdf(surface.response.bsdf.rough_normal(), sample.to_light));
  return only(reached,
              sample.weight * (passing * weight) * environment.radiance(sample.to_light, reached));
}

}  // namespace veneer
