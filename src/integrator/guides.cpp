#include "integrator/guides.hpp"
#include "light/backdrop.hpp"

namespace veneer {
namespace {

constexpr int most_surfaces_looked_through = 6;

/// What the rough lobes return. A metal's has its colour, and a dielectric's sheen is grey.
Color rough_albedo(const Response& response) {
  Color matte = Color::all(0);
  Float glossy = 0;
  for (const PhongLobe& lobe : response.bsdf.lobes) matte += lobe.albedo();
  for (const MicrofacetLobe& lobe : response.bsdf.microfacet_lobes) glossy += lobe.weight();
  const Color tint = response.albedo / (magnitude(response.albedo) + tiny);
  return matte + select(magnitude(matte) > 0, Color::all(1), tint) * glossy;
}

}  // namespace

Guides GuideTracer::trace(Int x, Int y, Mask active, const Samples& samples) {
  const Int pixel_seed = Sampler::seed_of_pixel(x, y, scene_.settings.seed);
  Guides mean;
  for (int sample = samples.first; sample < samples.end(); ++sample) {
    DualRays rays;
    const TextureUse use = pixels_.aim(rays, x, y, samples, {pixel_seed, sample}, {});
    mean.add(follow(rays, use, active), 1 / static_cast<float>(samples.count));
  }
  return mean;
}

Color GuideTracer::visible_background(const DualRays& rays, const TextureUse& use,
                                      Mask missed) const {
  Color color = Color::all(0);
  if (scene_.settings.transparent) return color;
  const Lookup how{.screen_offset = use.screen_offset, .active = missed, .filter = use.filter};
  // Under `path` the background is one of the environments.
  if (!scene_.settings.integrator->is_global)
    color = evaluate_toward(scene_.background, rays.direction, spherical_mapper(), how);
  for (const auto& environment : scene_.lights.environments) {
    if (environment->is_visible()) color += environment->seen(rays.direction, how);
  }
  return finite(color);
}

Guides GuideTracer::follow(DualRays rays, const TextureUse& use, Mask active) {
  Guides seen;
  Color weight = Color::all(1);
  surface_.start_from_camera();
  for (int depth = 0; any(active); ++depth) {
    surface_.find(*scene_.world, rays, active, depth == 0);
    const Mask found = surface_.hits.found;
    if (const Mask missed = active & !found; any(missed)) {
      if (depth == 0) seen.emission = only(missed, visible_background(rays, use, missed));
      if (depth > 0) seen.albedo += only(missed, weight);
    }
    if (depth == 0) seen.coverage = one_if(found);
    if (none(found)) break;
    surface_.resolve(scene_, rays, use, depth);
    if (depth == 0) seen.emission += only(found, finite(surface_.response.emission));

    const Bsdf& bsdf = surface_.response.bsdf;
    const Color rough = rough_albedo(surface_.response);
    const Color smooth = bsdf.reflect + bsdf.transmit + bsdf.straight();
    active = found & (magnitude(smooth) > 4 * magnitude(rough)) &
             Mask(depth < most_surfaces_looked_through);
    const Mask ends = found & !active;
    // Seen in a mirror, a lamp is noise like any other light, and counts as white.
    const Mask glows = Mask(depth > 0) & (largest(surface_.response.emission) > 0);
    seen.albedo += only(ends, finite(weight * select(glows, Color::all(1), rough + smooth)));
    seen.position += only(ends, finite(surface_.interaction.position));
    seen.normal += only(ends, finite(surface_.interaction.normal));
    seen.bumped_normal += only(ends, finite(bsdf.rough_normal()));
    if (none(active)) break;

    const Float straight = magnitude(bsdf.straight());
    const Mask mirrors = magnitude(bsdf.reflect) > max(magnitude(bsdf.transmit), straight);
    const DualVec onward = select(straight >= magnitude(bsdf.transmit), rays.direction,
                                  surface_.refracted_direction(rays));
    const DualVec differential = surface_.differential_position(rays);
    rays = {with_derivatives(select(mirrors, surface_.just_before(), surface_.just_beyond()),
                             dx_of(differential), dy_of(differential)),
            select(mirrors, surface_.mirror_direction(rays), onward)};
    surface_.medium = select(mirrors, surface_.medium, surface_.boundary.medium_beyond);
    weight *= smooth;
  }
  return seen;
}

}  // namespace veneer
