#include "bsdf/phong_lobe.hpp"
#include "bsdf/optics.hpp"
#include "sampling/choice.hpp"

namespace veneer {

void PhongLobe::roughen(Float slope2, const Vec3& to_viewer) {
  // A highlight is about a Gaussian, so variances add. Bumps swing Phong's R through the whole
  // angle within the plane of incidence, but through less across it.
  const Float widening = slope2 / alpha2();
  const Float across = select(blinn, 1.0f, square(dot(normal, to_viewer)));
  const Float peak = 1 / sqrt((1 + widening) * (1 + widening * across));
  specular *= peak;
  exponent *= peak;
}

PhongLobe::Sample PhongLobe::sample(const Vec3& to_viewer, const Vec3& random) const {
  if (!shines) return {cosine_weighted_by_sphere(normal, random), Mask(false)};
  const Float share = highlight_share();
  Choice choice(random.x, Mask(true));
  const Mask is_highlight = choice.takes(share);
  choice.takes(1 - share);
  const Vec3 rest{choice.remainder(), random.y, 0};

  // Phong's highlight surrounds the mirror direction. Blinn's draws H, and mirrors the ray in it.
  const Vec3 drawn =
      power_cosine_weighted(select(blinn, normal, reflected(-to_viewer, normal)), exponent, rest);
  const Vec3 glossy = select(blinn, reflected(-to_viewer, drawn), drawn);
  // An H that faces away from the viewer is the half vector of no direction.
  const Mask is_lost = blinn & (dot(drawn, to_viewer) <= 0);
  return {select(is_highlight, only(!is_lost, glossy), cosine_weighted_by_sphere(normal, rest)),
          is_highlight};
}

Float PhongLobe::pdf(const Vec3& to_light, const Vec3& to_viewer) const {
  const Float matte = cosine_weighted_pdf(dot(normal, to_light));
  if (!shines) return matte;
  // Mirroring in H spreads its density over 4·V·H = 2‖L + V‖ times the solid angle.
  const Float glossy = power_cosine_pdf(highlight_cosine(to_light, to_viewer), exponent) /
                       select(blinn, 2 * length(to_light + to_viewer) + tiny, 1.0f);
  const Float share = highlight_share();
  return select(share > 0, matte * (1 - share) + glossy * share, matte);
}

}  // namespace veneer
