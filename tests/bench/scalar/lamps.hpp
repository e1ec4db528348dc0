#pragma once

#include <span>

#include "sampling.hpp"
#include "workload.hpp"

namespace scalar {

/// The quads and spheres that glow. One is chosen in proportion to its power. A quad, which glows
/// on both sides, is then sampled by area, and a sphere by the cone that it fills.
class Lamps {
 public:
  explicit Lamps(std::span<const Thing> things) {
    std::vector<float> powers;
    for (const Thing& thing : things) {
      if (largest(thing.emission) <= 0) continue;
      if (thing.shape == Shape::mesh) throw std::runtime_error("a mesh cannot be a lamp");
      lamps_.push_back(thing);
      powers.push_back(power_of(thing));
    }
    by_power_ = Distribution(powers);
  }

  bool empty() const { return lamps_.empty(); }

  LightSample sample(Vec3 from, Random& random) const {
    const Thing& lamp = lamps_[by_power_.sample(random)];
    const Ray ray = lamp.shape == Shape::quad ? toward_quad(lamp, from, random)
                                              : toward_sphere(lamp, from, random);
    return {ray.direction, ray.limit, lamp.emission, pdf(lamp, ray)};
  }

  /// By solid angle, for a ray that ends on the lamp.
  float pdf(const Thing& lamp, const Ray& ray) const {
    const float chance = power_of(lamp) / by_power_.total();
    return lamp.shape == Shape::quad
               ? chance * square(ray.limit) / std::abs(dot(area_vector(lamp), ray.direction))
               : chance / (2 * pi * cone_versine(lamp, ray.origin));
  }

 private:
  static Vec3 area_vector(const Thing& quad) { return cross(quad.edges[0], quad.edges[1]); }

  static float power_of(const Thing& lamp) {
    return mean(lamp.emission) *
           (lamp.shape == Shape::quad ? 2 * length(area_vector(lamp)) : 4 * pi * square(lamp.size));
  }

  /// 1 − cos θ, as sin²θ/(1 + cos θ), which keeps its digits for a distant sphere.
  static float cone_versine(const Thing& sphere, Vec3 from) {
    const Vec3 to_center = sphere.place - from;
    const float sine2 = std::min(1.0f, square(sphere.size) / dot(to_center, to_center));
    return sine2 / (1 + std::sqrt(1 - sine2));
  }

  static Ray toward_quad(const Thing& quad, Vec3 from, Random& random) {
    Vec3 offset = quad.place - from;
    for (const Vec3 edge : quad.edges) offset += edge * random.uniform();
    return {from, normalize(offset), length(offset)};
  }

  static Ray toward_sphere(const Thing& sphere, Vec3 from, Random& random) {
    const Vec3 to_center = sphere.place - from;
    const float cosine = 1 - random.uniform() * cone_versine(sphere, from);
    const Vec3 direction = random_about(normalize(to_center), cosine, random);
    const float along = dot(to_center, direction);
    const Vec3 aside = to_center - direction * along;
    const float half_chord = std::sqrt(std::max(0.0f, square(sphere.size) - dot(aside, aside)));
    return {from, direction, along - half_chord};
  }

  std::vector<Thing> lamps_;
  Distribution by_power_;
};

}  // namespace scalar
