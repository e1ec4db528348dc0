#include "render/tracer.hpp"
#include "material/optics.hpp"

namespace veneer {
namespace {

/// A ray that counts for less than this is dropped.
constexpr float negligible_weight = 1e-5f;

/// Glass doubles the rays at every bounce. After this many splits, only the strongest goes on.
constexpr float most_forks = 10;

/// A tilted normal can send a bounce to the wrong side of the real surface. This folds it back.
DualVec kept_on_side(const DualVec& direction, const Vec3& side) {
  return direction - side * (2 * min(dot(value_of(direction), side), 0));
}

/// Fills `rays` in place: returning one of two results would cost a copy.
void aim(DualRays& rays, const Camera& camera, const Dual& x, const Dual& y, const Vec3& lens,
         const TextureUse& use) {
  if (use.needs_derivatives) {
    rays = camera.rays(x, y, lens);
    return;
  }
  const auto [origin, direction] = camera.rays(x.value, y.value, lens);
  rays.origin = origin.as<Dual>();
  rays.direction = direction.as<Dual>();
}

}  // namespace

Tracer::Tracer(const Scene& scene) : scene_(scene) {
  const int spp = scene.settings.spp;
  for (int sample = 0; sample < spp; ++sample) strata_.push_back(Stratum::of(sample, spp));
}

Shade Tracer::shade(Int x, Int y, Mask active, ProbeLog log) {
  const RenderSettings& settings = scene_.settings;
  Shade sum;
  for (int sample = 0; sample < settings.spp; ++sample) {
    const Random random(x, y, settings.seed, sample);
    const Stratum& cell = strata_[sample];
    const Vec3 within = settings.spp == 1 ? Vec3::all(0.5f) : random.jitter();
    const Dual film_x(to_float(x) + (cell.left + within.x * cell.width), cell.width, 0);
    const Dual film_y(to_float(y) + (cell.top + within.y * cell.height), 0, cell.height);

    // Edges need jitter, but filtered textures are exact if their footprints tile the pixel,
    // so they are looked up at the middle of the stratum.
    TextureUse use{.filter = settings.texture_filtering,
                   .needs_derivatives = scene_.traits.textured || scene_.background.texture,
                   .wants_uvw = static_cast<bool>(log)};
    if (use.filter) use.screen_offset = {0.5f - within.x, 0.5f - within.y};

    const Vec3 lens = scene_.camera.has_lens() ? random.spread(0) : within;
    Path path;
    path.active = active;
    aim(path.rays, scene_.camera, film_x, film_y, lens, use);
    const ProbeLog of_sample = log.step("sample {} of {}: camera ray", sample + 1, settings.spp);
    path.log = of_sample.note("film x", film_x.value).note("film y", film_y.value);
    Shade seen{.alpha = 1};
    follow(path, random, use, seen);
    while (!pending_.empty()) {
      path = pending_.back();
      pending_.pop_back();
      follow(path, random, use, seen);
    }
    of_sample.note("sample", seen.color);
    sum = {sum.color + seen.color, sum.alpha + seen.alpha};
  }
  const auto samples = static_cast<float>(settings.spp);
  return {finite(sum.color * (settings.gain / samples)), sum.alpha / samples};
}

void Tracer::follow(const Path& path, const Random& random, const TextureUse& use, Shade& sum) {
  surface_.find(*scene_.world, path.rays, path.active, path.depth == 0);
  const Mask found = surface_.hits.found;
  (path.depth + path.layers == 0 ? tally_.camera_rays : tally_.bounce_rays) += count(path.active);
  if (path.log) log_ray(path);

  if (const Mask missed = path.active & !found; any(missed)) add_background(path, missed, use, sum);
  if (none(found)) return;

  if (!path.log) {
    surface_.resolve(*scene_.world, path.rays, use);
  } else {
    resolve_and_log(path, use);
  }
  if (path.depth + path.layers == 0) tally_camera_hits(path);
  const Color light = Lighting{scene_, surface_, random, path.depth, tally_, path.log}.total();
  sum.color += only(found, light * path.weight);
  path.log.note("sum of terms", light).note("adds to the sample", light * path.weight);
  if (any((surface_.response.dominant_weight > 0) | (surface_.response.see_through > 0)))
    branch(path);
}

void Tracer::add_background(const Path& path, Mask missed, const TextureUse& use, Shade& sum) {
  if (path.depth == 0 && scene_.settings.transparent) {
    sum.alpha -= select(missed, path.weight.x, 0.0f);
    return;
  }
  const Color color = scene_.background.texture ? sky_texture(path, missed, use)
                                                : broadcast(scene_.background.constant);
  sum.color += only(missed, color * path.weight);
  tally_.glow_seen = tally_.glow_seen || (path.depth > 0 && any(missed & (largest(color) > 0)));
  path.log.note("background", color).note("adds to the sample", color * path.weight);
}

Color Tracer::sky_texture(const Path& path, Mask missed, const TextureUse& use) const {
  const SurfacePoint sky{path.rays.direction,
                         value_of(path.rays.direction),
                         std::nullopt,
                         {0, 0, 0},
                         &spherical_mapper()};
  return evaluate(scene_.background, {.screen_offset = use.screen_offset,
                                      .surface = &sky,
                                      .active = missed,
                                      .filter = use.filter,
                                      .log = path.log});
}

void Tracer::branch(const Path& path) {
  const Response& response = surface_.response;
  const float may_bounce = path.depth < scene_.settings.max_depth ? 1 : 0;
  const float may_pass = path.layers < most_layers ? 1 : 0;
  const std::array weights{path.weight * response.reflect * may_bounce,
                           path.weight * response.transmit * may_bounce,
                           path.weight * (response.see_through * may_pass)};
  const Vec3 strengths{largest(abs(weights[0])), largest(abs(weights[1])),
                       largest(abs(weights[2]))};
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
  const DualVec normal = with_derivatives(response.normal, surface_.normal_dx, surface_.normal_dy);
  const Vec3& front = surface_.interaction.face_normal;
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
         kept_on_side(reflected(path.rays.direction, normal), front), 1);
  }
  if (any(refracts)) {
    send("refracted ray", refracts, weights[1], surface_.just_beyond(),
         kept_on_side(refracted(path.rays.direction, normal, response.ior), -front), 1);
  }
  if (any(passes)) {
    send("ray through the cut-out", passes, weights[2], surface_.just_beyond(), path.rays.direction,
         0);
  }
}

void Tracer::tally_camera_hits(const Path& path) {
  const Hits& hits = surface_.hits;
  tally_.camera_hits += count(hits.found);
  Mask inside = path.active & hits.found & surface_.interaction.from_behind;
  if (none(inside)) return;
  inside &= (surface_.response.see_through == 0) & (largest(surface_.response.transmit) == 0);
  if (none(inside)) return;
  const int object = hits.object[first_lane(inside)];
  if (!scene_.world->instance(object).shape().is_closed()) return;
  tally_.hits_from_inside += count(inside);
  tally_.enclosing_object = std::max(tally_.enclosing_object, object);
}

void Tracer::log_ray(const Path& path) const {
  const Hits& hits = surface_.hits;
  path.log.note("origin",
                in_lane(value_of(path.rays.origin), 0).as<double>() + scene_.camera.origin());
  path.log.note("direction", value_of(path.rays.direction));
  path.log.note("hits", any(hits.found) ? scene_.describe(hits.object[0]) : "nothing");
  if (any(hits.found)) path.log.note("t", hits.t);
}

void Tracer::resolve_and_log(const Path& path, TextureUse use) {
  ProbeStep of_materials;
  use.log = ProbeLog(of_materials);
  surface_.resolve(*scene_.world, path.rays, use);
  path.log.note("position",
                in_lane(surface_.interaction.position, 0).as<double>() + scene_.camera.origin());
  path.log.note("normal", surface_.interaction.normal);
  path.log.append(of_materials.steps);
}

FirstHit Tracer::first_hit(Int x, Int y, Mask active) {
  DualRays rays = scene_.camera.rays(Dual(to_float(x) + 0.5f, 1, 0), Dual(to_float(y) + 0.5f, 0, 1),
                                     Vec3::all(0));
  FirstHit first;
  for (int layer = 0; layer <= most_layers && any(active); ++layer) {
    surface_.find(*scene_.world, rays, active, true);
    (layer == 0 ? tally_.camera_rays : tally_.bounce_rays) += count(active);
    if (none(surface_.hits.found)) break;
    surface_.resolve(*scene_.world, rays,
                     {.filter = scene_.settings.texture_filtering, .wants_uvw = true});
    first.distance += select(surface_.hits.found, surface_.hits.t, 0.0f);

    const Mask solid = surface_.hits.found & (surface_.response.see_through <= 0.5f);
    first.found |= solid;
    first.object = select(solid, surface_.hits.object, first.object);
    first.position += only(solid, surface_.interaction.position);
    first.uvw += only(solid, finite(surface_.uvw));
    first.albedo +=
        only(solid, finite(surface_.response.albedo / (1 - surface_.response.see_through)));
    for (const Lobe& shown : surface_.response.lobes) {
      first.normal += only(solid & shown.active, shown.normal);
    }

    active = surface_.hits.found & !solid;
    const DualVec position = surface_.moving_position(rays);
    rays.origin = with_derivatives(surface_.just_beyond(), dx_of(position), dy_of(position));
  }
  first.normal = normalize_or(first.normal, Vec3::all(0));
  first.distance = select(first.found, first.distance, 0.0f);
  tally_.camera_hits += count(first.found);
  return first;
}

}  // namespace veneer
