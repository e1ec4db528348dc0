#include "grade/alteration.hpp"
#include "bsdf/optics.hpp"
#include "integrator/surface.hpp"

namespace veneer {
namespace {

using LightChange = std::function<void(const Receiver&, LightSample&)>;

class ChangedLight final : public Light {
 public:
  ChangedLight(LightPtr light, int samples, LightChange change)
      : Light(light->type(), samples), light_(std::move(light)), change_(std::move(change)) {}

  bool is_random() const override { return light_->is_random(); }
  bool can_be_hit() const override { return light_->can_be_hit(); }
  LightSample sample(const Receiver& receiver, const Vec3& random) const override {
    LightSample drawn = light_->sample(receiver, random);
    if (change_) change_(receiver, drawn);
    return drawn;
  }

 private:
  LightPtr light_;
  LightChange change_;
};

class MiscountedChecker final : public Pattern {
 public:
  MiscountedChecker(const Params& params, const Miscounting& how)
      : Pattern(params), dimensions_(params.integer("dimensions")), how_(how) {}

  Coverage coverage(const Lookup& lookup) const override {
    const Vec3 p = value_of(lookup.coordinates(space_of(dimensions_)));
    const auto cell = [&](Float along) {
      return how_.truncates ? to_float(to_int(along)) : floor(along);
    };
    const Float sum = cell(p.x) + cell(p.y) + (dimensions_ == 3 ? cell(p.z) : 0);
    const Mask is_odd = fract(sum * 0.5f) > 0.25f;
    return {two_shares(one_if(how_.misses_negative_odds ? is_odd & (sum > 0) : is_odd))};
  }

 private:
  int dimensions_;
  Miscounting how_;
};

Float length_of_raw_normal(const World& world, const Surface& surface, bool of_radius) {
  Float lengths = 1;
  world.for_each_part(surface.hits, [&](const Instance& instance, int /*part*/, Mask here) {
    const float radius = of_radius ? instance.body().sphere_radius().value_or(1) : 1;
    // The unit normal n of object space becomes M⁻ᵀ·n, whose length is 1/‖Mᵀ·N‖.
    const Float stretch = length(instance.to_world().transposed(surface.interaction.normal));
    lengths = select(here, radius / stretch, lengths);
  });
  return lengths;
}

}  // namespace

Alteration editing(std::string_view type, std::function<void(Params&)> change) {
  return {.edit = {.of_values = [type, change = std::move(change)](Params& params) {
            if (params.type() == type) change(params);
          }}};
}

Alteration changing_surfaces(std::function<void(const World&, Surface&)> change) {
  return {.adjust = [change = std::move(change)](Scene& scene) {
    scene.tamperings.push_back({.with_surface = change});
  }};
}

Alteration changing_lobes(std::function<void(PhongLobe&)> change) {
  return changing_surfaces([change = std::move(change)](const World& /*world*/, Surface& surface) {
    for (PhongLobe& lobe : surface.response.bsdf.lobes) change(lobe);
  });
}

Alteration changing_lights(LightChange change, WhichLights which) {
  return {.adjust = [change = std::move(change), which](Scene& scene) {
    for (LightSet::Entry& entry : scene.lights.sampled) {
      if (which == WhichLights::all ||
          (which == WhichLights::environments) == (entry.environment != nullptr))
        entry.light = std::make_shared<ChangedLight>(entry.light, entry.light->samples(), change);
    }
  }};
}

Alteration with_lights_times(float factor) {
  return changing_lights([factor](const Receiver& /*receiver*/, LightSample& light) {
    light.color = light.color * factor;
  });
}

Alteration with_single_rays() {
  return {.adjust = [](Scene& scene) {
    scene.settings.occlusion_rays = std::min(scene.settings.occlusion_rays, 1);
    for (LightSet::Entry& entry : scene.lights.sampled) {
      if (entry.light->samples() > 1)
        entry.light = std::make_shared<ChangedLight>(entry.light, 1, LightChange());
    }
  }};
}

Alteration with_miscounted_checkers(const Miscounting& how) {
  return {.edit = {.of_texture = [how](const Params& params, TexturePtr made) -> TexturePtr {
            if (params.type() != "checker") return made;
            return std::make_shared<MiscountedChecker>(params, how);
          }}};
}

Alteration both(const Alteration& first, const Alteration& second) {
  return {.adjust = [=](Scene& scene) {
    first.adjust(scene);
    second.adjust(scene);
  }};
}

Alteration with_raw_normals(const RawNormals& how) {
  return changing_surfaces([how](const World& world, Surface& surface) {
    const Float lengths = length_of_raw_normal(world, surface, how.of_radius);
    Bsdf& bsdf = surface.response.bsdf;
    for (PhongLobe& lobe : bsdf.lobes) {
      lobe.normal = lobe.normal * lengths;
      if (how.burns_highlights)
        lobe.specular = lobe.specular * select(lengths > 1.01f, 50.0f, 1.0f);
    }
    if (!how.bends_mirror_rays) return;
    // The unit normal that sends a mirror ray the same way is halfway between it and the viewer.
    const Vec3 mirrored = normalize(reflected(-surface.to_viewer, bsdf.normal * lengths));
    bsdf.normal = normalize_or(mirrored + surface.to_viewer, bsdf.normal);
  });
}

}  // namespace veneer
