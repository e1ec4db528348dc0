#include "bsdf/microfacet_lobe.hpp"
#include "bsdf/optics.hpp"
#include "math/hash.hpp"

namespace veneer {

Float MicrofacetLobe::dielectric_reflectance(Float cosine) const {
  const Float of_face = fresnel_reflectance(cosine, ior);
  return select(has_two_faces, sheet_reflectance(of_face), of_face);
}

BsdfValue MicrofacetLobe::evaluate(const Vec3& to_light, const Vec3& to_viewer) const {
  const Vec3 v = frame.to_local(to_viewer);
  const Vec3 l = frame.to_local(to_light);
  const Mask is_through = l.z < 0;
  Mask valid = active & ((l.z > 0) | (is_through & transmits()));
  if (none(valid)) return {Color::all(0), 0};

  // The facet m that turns v into l, and the solid angle of such normals for each unit of l's.
  const Mask is_bent = is_through & !is_thin;
  const Vec3 half = v + select(is_bent, l * ior, Vec3{l.x, l.y, abs(l.z)});
  const Float half_length2 = dot(half, half);
  const Vec3 m = half * (sign(half.z) / sqrt(half_length2));
  const Float cosine = dot(v, m);
  const Float jacobian = select(is_bent, -square(ior) * dot(l, m) / half_length2, 0.25f / cosine);
  valid &= (cosine > 0) & (jacobian > 0);

  const Float density = ggx.visible_density(v, m) * jacobian * ggx.unshadowed(v, l);
  const Float reflectance = dielectric_reflectance(cosine);
  const Float chance = chance_of_reflection(reflectance);
  const Color share = select(is_through, transmit * (1 - reflectance),
                             reflect * select(is_metal, schlick_reflectance(cosine, f0),
                                              f0 * (1 - reflectance) + Color::all(reflectance)));
  return {only(valid, share * density),
          select(valid, density * select(is_through, 1 - chance, chance) / escaping, 0.0f)};
}

Vec3 MicrofacetLobe::sample(const Vec3& to_viewer, Vec3 random, Mask wanted) const {
  // A ray that a second facet would stop is drawn again, so that all samples weigh alike. Otherwise
  // their weights would spread further at each of the many bounces inside rough glass.
  constexpr int most_tries = 24;
  const Vec3 v = frame.to_local(to_viewer);
  Int bits = hash(to_int(random.z * 0x1p24f), to_int(random.y * 0x1p24f));
  Vec3 drawn = Vec3::all(0);
  for (int tries = 0; tries < most_tries && any(wanted); ++tries) {
    const Vec3 m = ggx.sample_visible(v, random);
    Vec3 l = reflected(-v, m);
    Mask is_through(false);
    if (any(transmits())) {
      is_through = random.z >= chance_of_reflection(dielectric_reflectance(dot(v, m)));
      l = select(is_through, select(is_thin, Vec3{l.x, l.y, -l.z}, refracted(-v, m, ior)), l);
    }
    const Mask escapes =
        wanted & select(is_through, l.z<0, l.z> 0) & (unit_interval(bits) < ggx.unshadowed(v, l));
    drawn = select(escapes, l, drawn);
    wanted &= !escapes;
    if (none(wanted)) break;
    random = {unit_interval(hash(bits + 1)), unit_interval(hash(bits + 2)),
              unit_interval(hash(bits + 3))};
    bits = hash(bits + 4);
  }
  return normalize_or(frame.to_world(drawn), Vec3::all(0));
}

void MicrofacetLobe::merge(const MicrofacetLobe& other) {
  const auto take = [&](auto& own, const auto& others) { own = select(other.active, others, own); };
  take(frame.normal, other.frame.normal);
  take(frame.tangent, other.frame.tangent);
  take(ggx.alpha_x, other.ggx.alpha_x);
  take(ggx.alpha_y, other.ggx.alpha_y);
  take(reflect, other.reflect);
  take(transmit, other.transmit);
  take(f0, other.f0);
  take(ior, other.ior);
  take(escaping, other.escaping);
  take(albedo, other.albedo);
  take(is_metal, other.is_metal);
  take(is_thin, other.is_thin);
  take(has_two_faces, other.has_two_faces);
  active |= other.active;
}

}  // namespace veneer
