#include "integrator/pixel_sampler.hpp"
#include "integrator/whitted_branch.hpp"
#include "integrator/whitted_lighting.hpp"
#include "light/backdrop.hpp"

namespace veneer {
namespace {

/// Whitted's ray tracer (1980). A batch of rays stays together from the camera to its last bounce.
class Whitted final : public Integrator {
 public:
  explicit Whitted(const Scene& scene) : surface_(scene), scene_(scene), pixels_(scene) {}

  Shade shade(Int x, Int y, Mask active, const Samples& samples, ProbeLog log) override;

 private:
  void follow(Branch& path, const Random& random, const TextureUse& use, Shade& sum);
  void add_background(const Branch& path, Mask missed, const TextureUse& use, Shade& sum);
  Color escaped_radiance(const Branch& path, Mask missed, const TextureUse& use) const;

  Surface surface_;
  const Scene& scene_;
  PixelSampler pixels_;
  std::vector<Branch> pending_;
};

Shade Whitted::shade(Int x, Int y, Mask active, const Samples& samples, ProbeLog log) {
  const Int pixel_seed = Sampler::seed_of_pixel(x, y, scene_.settings.seed);
  Shade sum;
  for (int sample = samples.first; sample < samples.end(); ++sample) {
    const Random random(pixel_seed, sample);
    const ProbeLog of_sample = pixels_.step_for(sample, log);
    Branch path;
    path.active = active;
    path.medium = surface_.start_from_camera();
    path.log = of_sample;
    const TextureUse use = pixels_.aim(path.rays, x, y, samples, random, of_sample);
    Shade seen{.alpha = 1};
    follow(path, random, use, seen);
    while (!pending_.empty()) {
      path = pending_.back();
      pending_.pop_back();
      follow(path, random, use, seen);
    }
    of_sample.note("sample", seen.color);
    PixelSampler::add(sum, seen, active, tally);
  }
  return pixels_.mean(sum, samples, active, tally);
}

void Whitted::follow(Branch& path, const Random& random, const TextureUse& use, Shade& sum) {
  surface_.find(*scene_.world, path.rays, path.active, path.depth == 0);
  const Mask found = surface_.hits.found;
  (path.depth + path.layers == 0 ? tally.camera_rays : tally.bounce_rays) += count(path.active);
  surface_.log_ray(scene_, path.log);
  if (scene_.traits.is_medium) {
    surface_.medium = select(path.active, path.medium, Int(Media::air));
    path.weight *= surface_.medium_transmittance();
  }

  if (const Mask missed = path.active & !found; any(missed)) add_background(path, missed, use, sum);
  if (none(found)) return;

  surface_.resolve(scene_, path.rays, use, path.depth, path.log);
  if (path.depth + path.layers == 0) surface_.tally_camera_hits(*scene_.world, tally);
  const Color light =
      WhittedLighting{scene_, surface_, random, path.depth, path.history, tally, path.log}.total();
  sum.color += only(found, light * path.weight);
  path.log.note("sum of terms", light).note("adds to the sample", light * path.weight);
  if (!scene_.traits.bounces && !scene_.traits.has_holes) return;

  const Bsdf& bsdf = surface_.response.bsdf;
  if (none((bsdf.dominant_weight > 0) | (largest(bsdf.straight()) > 0)) &&
      bsdf.microfacet_lobes.empty())
    return;
  if (path.depth == scene_.settings.max_depth)
    sum.cut_off += select(found, magnitude(path.weight) * bsdf.specular_albedo(), 0.0f);
  branch_out(scene_, surface_, path, random, pending_);
}

void Whitted::add_background(const Branch& path, Mask missed, const TextureUse& use, Shade& sum) {
  if (path.depth == 0 && scene_.settings.transparent) {
    sum.alpha -= select(missed, largest(path.weight), 0.0f);
    return;
  }
  const Color color = scene_.background.texture || !scene_.lights.environments.empty()
                          ? escaped_radiance(path, missed, use)
                          : broadcast(scene_.background.constant);
  sum.color += only(missed, color * path.weight);
  tally.glow_seen = tally.glow_seen || (path.depth > 0 && any(missed & (largest(color) > 0)));
  path.log.note("background", color).note("adds to the sample", color * path.weight);
}

Color Whitted::escaped_radiance(const Branch& path, Mask missed, const TextureUse& use) const {
  const Lookup how{
      .screen_offset = use.screen_offset, .active = missed, .filter = use.filter, .log = path.log};
  Color color = evaluate_toward(scene_.background, path.rays.direction, spherical_mapper(), how);
  for (const auto& environment : scene_.lights.environments) {
    if (path.depth == 0 && !environment->is_visible()) continue;
    // A rough surface has had the light of any sun already, which `radiance` leaves out.
    if (any(missed & !path.history.scattered))
      color += only(!path.history.scattered, environment->seen(path.rays.direction, how));
    if (const Mask unlit = missed & path.history.scattered & !path.was_lit; any(unlit))
      color += only(unlit, environment->radiance(value_of(path.rays.direction), unlit));
  }
  return color;
}

}  // namespace

template <>
IntegratorType declare_integrator<"whitted">() {
  return {construct_integrator<Whitted>,
          {.summary = "A classic recursive ray tracer. It computes direct light at each hit, and "
                      "follows reflected and refracted rays.",
           .example = R"({"integrator": "whitted"})"}};
}

}  // namespace veneer
