#include "render/lighting.hpp"

namespace veneer {
namespace {

Rays shadow_rays(const Vec3& start, const LightSample& light) {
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
  Color ambient = surface.response.ambient * scene.ambient;
  if (story != nullptr) story->note_lane("emission", emission);
  if (scene.settings.occlusion_rays > 0) ambient = occluded(ambient);
  if (story != nullptr) story->note_lane("ambient term", ambient);

  Color sum = emission + ambient;
  const Vec3 start = surface.just_before() + surface.interaction.terminator_offset;
  for (std::size_t light = 0; light < scene.lights.size(); ++light) {
    sum += from_light(static_cast<int>(light), start);
  }
  return sum;
}

Color Lighting::occluded(const Color& ambient) const {
  const Mask wanted = surface.hits.found & (largest(ambient) > 0);
  if (none(wanted)) return ambient;
  const int rays = scene.settings.occlusion_rays;
  Float open = 0;
  for (int i = 0; i < rays; ++i) {
    const Vec3 direction =
        cosine_weighted(surface.interaction.face_normal, random.spread(purpose(0), i, rays));
    open += transmittance(*scene.world,
                          {surface.just_before(), direction, scene.settings.occlusion_distance},
                          wanted, false);
  }
  tally.shadow_rays += std::int64_t{rays} * count(wanted);
  const Float share = open / static_cast<float>(rays);
  if (story != nullptr) story->note_lane("open to the ambient light", share);
  return ambient * share;
}

Color Lighting::from_light(int number, const Vec3& start) const {
  const Light& light = *scene.lights[number];
  const std::vector<Lobe>& lobes = surface.response.lobes;
  Story* told =
      story == nullptr ? nullptr : &story->step(fmt::format("light {} ({})", number, light.type()));
  const int samples = light.samples();
  const bool is_random = light.is_random();
  Color diffuse = Color::all(0);
  Color specular = Color::all(0);
  for (int i = 0; i < samples; ++i) {
    const LightSample sample =
        light.sample(surface.interaction.position,
                     is_random ? random.spread(purpose(1 + number), i, samples) : Vec3::all(0));
    Mask facing(false);
    for (const Lobe& lobe : lobes) facing |= lobe.faces(sample.direction);
    if (told != nullptr && samples == 1) tell_sample(*told, sample, facing);
    const Mask wanted = facing & (largest(abs(sample.color)) > 0);
    if (none(wanted)) continue;

    const Rays rays = shadow_rays(start, sample);
    const Float passing = transmittance(*scene.world, rays, wanted, depth == 0 && !is_random);
    tally.shadow_rays += count(wanted);
    if (told != nullptr && passing[0] < 1) tell_what_shadows(*told, rays);
    const Mask reached = wanted & (passing > 0);
    if (none(reached)) continue;

    tally.light_arrived = true;
    Color scattered = Color::all(0);
    Color highlight = Color::all(0);
    for (const Lobe& lobe : lobes) {
      const Mask lit = lobe.faces(sample.direction);
      scattered += only(lit, lobe.diffuse_term(sample.direction));
      highlight += only(lit, lobe.specular_term(sample.direction, surface.to_viewer));
    }
    const Color share =
        only(reached, sample.color * (passing * (1.0f / static_cast<float>(samples))));
    diffuse += scattered * share;
    specular += highlight * share;
  }
  if (told != nullptr) {
    told->note_lane("diffuse term", diffuse).note_lane("specular term", specular);
  }
  return diffuse + specular;
}

void Lighting::tell_sample(Story& told, const LightSample& sample, Mask facing) const {
  told.note_lane("L", sample.direction).note_lane("C", sample.color);
  if (!surface.response.lobes.empty()) {
    told.note_lane("N·L", dot(surface.response.lobes.front().normal, sample.direction));
  }
  if (none(facing)) told.note("unlit", "the surface faces away from it");
}

void Lighting::tell_what_shadows(Story& told, const Rays& rays) const {
  const bool already_told = !told.steps.empty() && told.steps.back().title == "shadowed by";
  const Hits blocker = scene.world->intersect(rays, lane_numbers() == 0, false);
  if (!already_told && any(blocker.found)) {
    told.note("shadowed by", scene.describe(blocker.object[0]));
  }
}

}  // namespace veneer
