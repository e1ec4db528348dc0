#include "integrator/pixel_sampler.hpp"
#include "integrator/shadow.hpp"
#include "integrator/whitted_lighting.hpp"
#include "light/backdrop.hpp"

namespace veneer {
namespace {

/// A ray that counts for less than this is dropped.
constexpr float negligible_weight = 1e-5f;

/// Glass doubles the rays at every bounce. After this many splits, only the strongest goes on.
constexpr float most_forks = 10;

/// Whitted's ray tracer (1980). A batch of rays stays together from the camera to its last bounce.
class Whitted final : public Integrator {
 public:
  explicit Whitted(const Scene& scene) : scene_(scene), pixels_(scene) {}

  Shade shade(Int x, Int y, Mask active, ProbeLog log) override;

 private:
  /// Rays that are yet to be followed.
  struct Branch {
    DualRays rays;
    Color weight = Color::all(1);  ///< what the light along them counts for in the pixel
    Float forks = 0;               ///< how often each lane's path has split
    Mask active;
    int depth = 0;
    int layers = 0;  ///< cut-outs passed through
    ProbeLog log{};
  };

  void follow(const Branch& path, const Random& random, const TextureUse& use, Shade& sum);
  void add_background(const Branch& path, Mask missed, const TextureUse& use, Shade& sum);
  Color backdrop(const Branch& path, Mask missed, const TextureUse& use) const;
  void branch(const Branch& path);

  Surface surface_{};
  const Scene& scene_;
  PixelSampler pixels_;
  std::vector<Branch> pending_;
};

Shade Whitted::shade(Int x, Int y, Mask active, ProbeLog log) {
  const Int pixel_seed = Sampler::seed_of_pixel(x, y, scene_.settings.seed);
  Shade sum;
  for (int sample = 0; sample < scene_.settings.spp; ++sample) {
    const Random random(pixel_seed, sample);
    const ProbeLog of_sample = pixels_.step_for(sample, log);
    Branch path;
    path.active = active;
    path.log = of_sample;
    const TextureUse use = pixels_.aim(path.rays, x, y, random, of_sample);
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
  return pixels_.mean(sum);
}

void Whitted::follow(const Branch& path, const Random& random, const TextureUse& use, Shade& sum) {
  surface_.find(*scene_.world, path.rays, path.active, path.depth == 0);
  const Mask found = surface_.hits.found;
  (path.depth + path.layers == 0 ? tally.camera_rays : tally.bounce_rays) += count(path.active);
  surface_.log_ray(scene_, path.log);

  if (const Mask missed = path.active & !found; any(missed)) add_background(path, missed, use, sum);
  if (none(found)) return;

  surface_.resolve(scene_, path.rays, use, path.log);
  if (path.depth + path.layers == 0) surface_.tally_camera_hits(*scene_.world, tally);
  const Color light =
      WhittedLighting{scene_, surface_, random, path.depth, tally, path.log}.total();
  sum.color += only(found, light * path.weight);
  path.log.note("sum of terms", light).note("adds to the sample", light * path.weight);
  if (any((surface_.response.bsdf.dominant_weight > 0) | (surface_.response.bsdf.see_through > 0)))
    branch(path);
}

void Whitted::add_background(const Branch& path, Mask missed, const TextureUse& use, Shade& sum) {
  if (path.depth == 0 && scene_.settings.transparent) {
    sum.alpha -= select(missed, path.weight.x, 0.0f);
    return;
  }
  const Color color = scene_.background.texture || !scene_.lights.environments.empty()
                          ? backdrop(path, missed, use)
                          : broadcast(scene_.background.constant);
  sum.color += only(missed, color * path.weight);
  tally.glow_seen = tally.glow_seen || (path.depth > 0 && any(missed & (largest(color) > 0)));
  path.log.note("background", color).note("adds to the sample", color * path.weight);
}

Color Whitted::backdrop(const Branch& path, Mask missed, const TextureUse& use) const {
  const Lookup how{
      .screen_offset = use.screen_offset, .active = missed, .filter = use.filter, .log = path.log};
  Color color = evaluate_toward(scene_.background, path.rays.direction, spherical_mapper(), how);
  for (const auto& environment : scene_.lights.environments) {
    if (path.depth > 0 || environment->is_visible())
      color += environment->seen(path.rays.direction, how);
  }
  return color;
}

void Whitted::branch(const Branch& path) {
  const Bsdf& bsdf = surface_.response.bsdf;
  const float may_bounce = path.depth < scene_.settings.max_depth ? 1 : 0;
  const float may_pass = path.layers < most_layers ? 1 : 0;
  const std::array weights{path.weight * bsdf.reflect * may_bounce,
                           path.weight * bsdf.transmit * may_bounce,
                           path.weight * (bsdf.see_through * may_pass)};
  const Vec3 strengths{magnitude(weights[0]), magnitude(weights[1]), magnitude(weights[2])};
  const Float least =
      max(select(path.forks < most_forks, 0.0f, largest(strengths)), negligible_weight);
  const Mask mirrors = surface_.hits.found & (strengths.x >= least);
  const Mask refracts =
      surface_.hits.found & (strengths.y >= least) & ((path.forks < most_forks) | !mirrors);
  const Mask passes = surface_.hits.found & (strengths.z >= least) &
                      ((path.forks < most_forks) | !(mirrors | refracts));
  const Float forks = path.forks + max(one_if(mirrors) + one_if(refracts) + one_if(passes) - 1, 0);
  if (none(mirrors | refracts | passes)) return;

  const DualVec position = surface_.moving_position(path.rays);
  const auto send = [&](const char* title, Mask active, const Color& weight, const Vec3& start,
                        const DualVec& direction, int bounces) {
    const ProbeLog log = path.log.step("{}", title).note("weight", weight);
    pending_.push_back({{with_derivatives(start, dx_of(position), dy_of(position)), direction},
                        weight,
                        forks,
                        active,
                        path.depth + bounces,
                        path.layers + 1 - bounces,
                        log});
  };
  if (any(mirrors)) {
    send("mirror ray", mirrors, weights[0], surface_.just_before(),
         surface_.mirror_direction(path.rays), 1);
  }
  if (any(refracts)) {
    send("refracted ray", refracts, weights[1], surface_.just_beyond(),
         surface_.refracted_direction(path.rays), 1);
  }
  if (any(passes)) {
    send("ray through the cut-out", passes, weights[2], surface_.just_beyond(), path.rays.direction,
         0);
  }
}

}  // namespace

template <>
IntegratorType declare_integrator<"whitted">() {
  return {construct_integrator<Whitted>,
          {.summary = "Lights each hit directly, and follows mirror and refracted rays.",
           .example = R"({"integrator": "whitted"})"}};
}

}  // namespace veneer
