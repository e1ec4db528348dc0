#include "integrator/aov.hpp"
#include "integrator/shadow.hpp"
#include "math/hash.hpp"

namespace veneer {
namespace {

/// A miss gives 0.
Color exact_value(Aov aov, const FirstHit& hit) {
  switch (aov) {
    case Aov::albedo: return hit.albedo;
    case Aov::uv: return hit.uvw;
    case Aov::normal: return hit.normal;
    case Aov::depth: return Color::all(hit.distance);
    case Aov::id: break;
  }
  return Color::all(to_float(hit.object + 1));
}

/// A colour in 0..1 that shows the value. `typical_depth` appears as mid grey.
Color viewable_value(Aov aov, const FirstHit& hit, float typical_depth) {
  const auto color = [&]() -> Color {
    switch (aov) {
      case Aov::albedo: return hit.albedo;
      case Aov::uv: return {fract(hit.uvw.x), fract(hit.uvw.y), 0};
      case Aov::normal: return hit.normal * 0.5f + Vec3f::all(0.5f);
      case Aov::depth: return Color::all(1 / (1 + square(hit.distance / typical_depth)));
      case Aov::id: break;
    }
    return unit_cube(hash(hit.object + 1)) * 0.8f + Vec3f::all(0.2f);
  };
  return only(hit.found, color());
}

class AovIntegrator final : public Integrator {
 public:
  AovIntegrator(const Scene& scene, Aov aov, bool exact)
      : surface_(scene), scene_(scene), aov_(aov), exact_(exact) {}

  Shade shade(Int x, Int y, Mask active, const Samples& /*samples*/, ProbeLog /*log*/) override {
    const FirstHit hit = first_hit(scene_, x, y, active, surface_, tally);
    const auto typical_depth =
        static_cast<float>(length(scene_.camera.look_at() - scene_.camera.position()));
    return {exact_ ? exact_value(aov_, hit) : viewable_value(aov_, hit, typical_depth),
            scene_.settings.transparent ? one_if(hit.found) : 1};
  }

 private:
  Surface surface_;
  const Scene& scene_;
  Aov aov_;
  bool exact_;
};

}  // namespace

FirstHit first_hit(const Scene& scene, Int x, Int y, Mask active, Surface& surface, Tally& tally) {
  DualRays rays = scene.camera.rays(Dual(to_float(x) + 0.5f, 1, 0), Dual(to_float(y) + 0.5f, 0, 1),
                                    Vec3::all(0));
  FirstHit first;
  surface.start_from_camera();
  for (int layer = 0; layer <= most_layers && any(active); ++layer) {
    surface.find(*scene.world, rays, active, true);
    (layer == 0 ? tally.camera_rays : tally.bounce_rays) += count(active);
    if (none(surface.hits.found)) break;
    surface.resolve(scene, rays, {.filter = scene.settings.texture_filtering, .wants_uvw = true});
    first.distance += select(surface.hits.found, surface.hits.t, 0.0f);

    const Mask solid = surface.hits.found & (surface.response.bsdf.see_through <= 0.5f);
    first.found |= solid;
    first.object = select(solid, surface.shown_object(), first.object);
    first.position += only(solid, surface.interaction.position);
    first.uvw += only(solid, finite(surface.uvw));
    first.albedo +=
        only(solid, finite(surface.response.albedo / (1 - surface.response.bsdf.see_through)));
    for (const PhongLobe& shown : surface.response.bsdf.lobes) {
      first.normal += only(solid & shown.active, shown.normal);
    }

    active = surface.hits.found & !solid;
    const DualVec position = surface.differential_position(rays);
    rays.origin = with_derivatives(surface.just_beyond(), dx_of(position), dy_of(position));
  }
  first.normal = normalize_or(first.normal, Vec3::all(0));
  first.distance = select(first.found, first.distance, 0.0f);
  tally.camera_hits += count(first.found);
  return first;
}

std::unique_ptr<Integrator> aov_integrator(const Scene& scene, Aov aov, bool exact) {
  return std::make_unique<AovIntegrator>(scene, aov, exact);
}

}  // namespace veneer
