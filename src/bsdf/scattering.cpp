#include "bsdf/scattering.hpp"
#include "sampling/choice.hpp"

namespace veneer {

Scattering::Scattering(const Bsdf& bsdf, const Vec3& to_viewer, const ScatterFlags& allowed,
                       RoughLobes counted)
    : bsdf_(bsdf), to_viewer_(to_viewer) {
  if (counted != RoughLobes::microfacet) lobes_ = bsdf.lobes;
  if (counted != RoughLobes::phong) microfacet_lobes_ = bsdf.microfacet_lobes;
  Float rough = 0;
  for (const PhongLobe& lobe : lobes_) rough += lobe.weight();
  for (const MicrofacetLobe& lobe : microfacet_lobes_) rough += lobe.weight();
  scatters_ = allowed.rough & (rough > 0);
  const Float mirror = select(allowed.mirror, magnitude(bsdf.reflect), 0.0f);
  const Float refracted = select(allowed.refracted, magnitude(bsdf.transmit), 0.0f);
  const Float total = select(allowed.rough, rough, 0.0f) + mirror + refracted;

  // Passing a cut-out with just its own chance keeps the weight at 1, and so alpha within 0..1.
  const Float hole = select(allowed.through, saturate(largest(bsdf.straight())), 0.0f);
  through_chance_ = select(total > tiny, hole, one_if(hole > 0));
  const Float per_weight = select(total > tiny, (1 - hole) / total, 0.0f);
  rough_per_weight_ = select(allowed.rough, per_weight, 0.0f);
  mirror_chance_ = mirror * per_weight;
  refracted_chance_ = refracted * per_weight;
}

BsdfValue Scattering::evaluate(const Vec3& to_light, Mask widened) const {
  BsdfValue sum{Color::all(0), 0};
  for (const PhongLobe& lobe : lobes_) {
    sum.value += lobe.evaluate(to_light, to_viewer_);
    sum.pdf += select(lobe.active, lobe.weight() * lobe.pdf(to_light, to_viewer_), 0.0f);
  }
  for (const MicrofacetLobe& lobe : microfacet_lobes_) {
    const auto [value, pdf] = any(widened) ? lobe.widened(widened).evaluate(to_light, to_viewer_)
                                           : lobe.evaluate(to_light, to_viewer_);
    sum.value += value;
    sum.pdf += lobe.weight() * pdf;
  }
  sum.pdf *= rough_per_weight_;
  return sum;
}

BsdfSample Scattering::sample(const Vec3& random, Mask active) const {
  BsdfSample result;
  Choice choice(random.x, active);
  for (const PhongLobe& lobe : lobes_) {
    const Mask taken = choice.takes(lobe.weight() * rough_per_weight_);
    if (none(taken)) continue;
    const auto [to_light, is_highlight] =
        lobe.sample(to_viewer_, {choice.remainder(), random.y, 0});
    result.taken.rough |= taken;
    result.is_highlight |= taken & is_highlight;
    result.to_light = select(taken, to_light, result.to_light);
  }
  for (const MicrofacetLobe& lobe : microfacet_lobes_) {
    const Mask taken = choice.takes(lobe.weight() * rough_per_weight_);
    if (none(taken)) continue;
    result.taken.rough |= taken;
    result.is_microfacet |= taken;
    result.to_light =
        select(taken, lobe.sample(to_viewer_, {choice.remainder(), random.y, random.z}, taken),
               result.to_light);
  }
  if (any(result.taken.rough)) {
    // Any lobe could have drawn this direction, so all of them count, in f and in the pdf.
    const auto [value, density] = evaluate(result.to_light);
    result.taken.rough &= (density > tiny) & (magnitude(value) > 0);
    result.pdf = select(result.taken.rough, density, 0.0f);
    result.weight = only(result.taken.rough, value / density);
  }

  const auto offer = [&](Float chance, const Color& share) {
    if (none(chance > 0)) return Mask(false);
    const Mask taken = choice.takes(chance);
    result.weight =
        select(taken, Color{share.x / chance, share.y / chance, share.z / chance}, result.weight);
    result.chance = select(taken, chance, result.chance);
    return taken;
  };
  result.taken.mirror = offer(mirror_chance_, bsdf_.reflect);
  result.taken.refracted = offer(refracted_chance_, bsdf_.transmit);
  result.taken.through = offer(through_chance_, bsdf_.straight());
  return result;
}

}  // namespace veneer
