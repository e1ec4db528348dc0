#pragma once

#include <filesystem>

#include "bsdf.hpp"
#include "embree_scene.hpp"
#include "lamps.hpp"
#include "noise.hpp"
#include "panorama.hpp"

namespace scalar {

/// Follows one path at a time, with next-event estimation, multiple importance sampling and
/// Russian roulette.
class PathTracer {
 public:
  explicit PathTracer(const Workload& workload)
      : workload_(workload), scene_(workload), lamps_(workload.things) {
    if (!workload.panorama.empty()) {
      panorama_.emplace(
          read_pfm(std::filesystem::path(workload.panorama).replace_extension(".pfm")));
    }
  }

  Color radiance(Ray ray, Random& random) const {
    Color sum;
    Color throughput{1, 1, 1};
    float bounce_pdf = 0;
    for (int bounces = 0;; ++bounces) {
      const auto add_found = [&](Color light, float light_pdf) {
        sum += throughput * light * (bounces == 0 ? 1 : power_heuristic(bounce_pdf, light_pdf));
      };
      const std::optional<Hit> hit = scene_.intersect(ray);
      if (!hit) {
        if (panorama_) {
          const LightSample sky = panorama_->toward(ray.direction);
          add_found(sky.radiance, sky.pdf);
        }
        return sum;
      }
      const Thing& thing = workload_.things[hit->thing];
      if (largest(thing.emission) > 0)
        add_found(thing.emission, lamps_.pdf(thing, {ray.origin, ray.direction, hit->distance}));
      if (bounces > workload_.bounces) return sum;

      const Vec3 position = ray.origin + ray.direction * hit->distance;
      const Vec3 normal =
          normalize(dot(hit->normal, ray.direction) < 0 ? hit->normal : -hit->normal);
      const Bsdf bsdf{normal, -ray.direction, color_at(thing, position), thing.metal_roughness};
      const Vec3 start = position + normal * clearance;
      sum += throughput * direct_light(start, bsdf, random);

      ray = {start, bsdf.sample(random)};
      const Reflection reflection = bsdf.evaluate(ray.direction);
      if (largest(reflection.value) <= 0) return sum;
      bounce_pdf = reflection.pdf;
      throughput = throughput * reflection.value / bounce_pdf;

      if (bounces >= spared_bounces) {
        const float survival = std::min(1.0f, largest(throughput));
        if (random.uniform() >= survival) return sum;
        throughput = throughput / survival;
      }
    }
  }

 private:
  static constexpr float clearance = 1e-4f;
  static constexpr int spared_bounces = 3;

  Color color_at(const Thing& thing, Vec3 position) const {
    if (!thing.noise) return thing.color;
    const auto& [color, scale, octaves, stops] = *thing.noise;
    const float level = 0.5f + 0.5f * noise_.fractal(position * scale, octaves);
    return mix(color, thing.color,
               std::clamp((level - stops[0]) / (stops[1] - stops[0]), 0.0f, 1.0f));
  }

  Color direct_light(Vec3 from, const Bsdf& bsdf, Random& random) const {
    Color sum;
    if (!lamps_.empty()) sum += reflected(from, bsdf, lamps_.sample(from, random));
    if (panorama_) sum += reflected(from, bsdf, panorama_->sample(random));
    return sum;
  }

  Color reflected(Vec3 from, const Bsdf& bsdf, const LightSample& light) const {
    const Reflection reflection = bsdf.evaluate(light.direction);
    if (largest(reflection.value) <= 0) return {};
    // A shadow ray stops short, or the lamp would hide itself.
    if (scene_.occluded({from, light.direction, light.distance * 0.999f})) return {};
    return reflection.value * light.radiance *
           (power_heuristic(light.pdf, reflection.pdf) / light.pdf);
  }

  const Workload& workload_;
  EmbreeScene scene_;
  Lamps lamps_;
  std::optional<Panorama> panorama_;
  GradientNoise noise_;
};

}  // namespace scalar
