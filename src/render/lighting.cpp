#include "render/lighting.hpp"

namespace veneer {
namespace {

Rays shadow_rays(const Vec3& start, const Arrival& light) {
  if (!light.source) return {start, light.direction};
  // Stopping just short spares a light that lies on a ceiling or a lamp's own surface.
  return {start, *light.source - start, 1 - 1e-4f};
}

/// A direction round `normal` with density in proportion to its cosine.
Vec3 cosine_weighted(const Vec3& normal, const Vec3& random) {
  const Vec3 tangent = any_perpendicular(normal);
  const Vec3 outward = tangent * cos_turns(random.x) + cross(normal, tangent) * sin_turns(random.x);
  return outward * sqrt(random.y) + normal * sqrt(1 - random.y);
}

}  // namespace

Color Lighting::total() const {
  const Color& emission = surface.response.emission;
  tally.glow_seen = tally.glow_seen || any(largest(emission) > 0);
  if (story != nullptr) story->note_lane("emission", emission);
  Color sum = emission + ambient();
  const Vec3 start = surface.just_before() + surface.touch.bulge;
  for (std::size_t light = 0; light < scene.lights.size(); ++light) {
    sum += from_light(static_cast<int>(light), start);
  }
  return sum;
}

Color Lighting::ambient() const {
  Color term = surface.response.ambient * scene.ambient;
  const int rays = scene.settings.occlusion_rays;
  const Mask wanted = rays > 0 ? surface.hits.found & (largest(term) > 0) : Mask(false);
  if (any(wanted)) {
    Float open = 0;
    for (int i = 0; i < rays; ++i) {
      const Vec3 direction =
          cosine_weighted(surface.touch.face_normal, random.spread(purpose(0), i, rays));
      open += transmittance(*scene.world,
                            {surface.just_before(), direction, scene.settings.occlusion_distance},
                            wanted, false);
    }
    tally.shadow_rays += std::int64_t{rays} * count(wanted);
    term *= open / static_cast<float>(rays);
    if (story != nullptr) {
      story->note_lane("open to the ambient light", open / static_cast<float>(rays));
    }
  }
  if (story != nullptr) story->note_lane("ambient term", term);
  return term;
}

Color Lighting::from_light(int number, const Vec3& start) const {
  const Light& light = *scene.lights[number];
  Story* told =
      story == nullptr ? nullptr : &story->step(fmt::format("light {} ({})", number, light.type()));
  const int samples = light.samples();
  Color diffuse = Color::all(0);
  Color specular = Color::all(0);
  for (int i = 0; i < samples; ++i) {
    const Arrival arrival = light.arrival(
        surface.touch.position,
        light.is_random() ? random.spread(purpose(1 + number), i, samples) : Vec3::all(0));
    Layer::Terms terms{Mask(false), Color::all(0), Color::all(0)};
    for (const Layer& layer : surface.response.layers) {
      const Layer::Terms its = layer.lit(arrival.direction, surface.to_viewer);
      terms = {terms.facing | its.facing, terms.diffuse + only(its.facing, its.diffuse),
               terms.specular + only(its.facing, its.specular)};
    }
    const Mask wanted = terms.facing & (largest(abs(arrival.color)) > 0);
    if (told != nullptr && samples == 1) {
      told->note_lane("L", arrival.direction).note_lane("C", arrival.color);
      if (!surface.response.layers.empty()) {
        told->note_lane("N·L", dot(surface.response.layers.front().normal, arrival.direction));
      }
      if (none(terms.facing)) told->note("unlit", "the surface faces away from it");
    }
    if (none(wanted)) continue;

    const Rays rays = shadow_rays(start, arrival);
    const Float passing =
        transmittance(*scene.world, rays, wanted, depth == 0 && !light.is_random());
    tally.shadow_rays += count(wanted);
    tally.light_arrived = tally.light_arrived || any(wanted & (passing > 0));
    if (told != nullptr && passing[0] < 1) tell_what_shadows(*told, rays);
    const Color share =
        only(wanted, arrival.color * (passing * (1.0f / static_cast<float>(samples))));
    diffuse += terms.diffuse * share;
    specular += terms.specular * share;
  }
  if (told != nullptr) {
    told->note_lane("diffuse term", diffuse).note_lane("specular term", specular);
  }
  return diffuse + specular;
}

void Lighting::tell_what_shadows(Story& told, const Rays& rays) const {
  const bool already_told = !told.steps.empty() && told.steps.back().title == "shadowed by";
  const Hits blocker = scene.world->intersect(rays, lane_numbers() == 0, false);
  if (!already_told && any(blocker.found)) {
    told.note("shadowed by", scene.describe(blocker.object[0]));
  }
}

}  // namespace veneer
