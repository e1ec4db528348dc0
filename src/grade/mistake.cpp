#include "grade/mistake.hpp"
#include "integrator/integrator.hpp"
#include "integrator/surface.hpp"
#include "texture/image.hpp"

namespace veneer {
namespace {

MistakePtr mistake(std::string_view word, std::string advice, Alterations ways,
                   Mistake::Kind kind = Mistake::Kind::exact) {
  return std::make_shared<Mistake>(Mistake{{word, std::move(advice)}, std::move(ways), kind});
}

/// Gathers the mistakes of one scene.
class Catalogue {
 public:
  explicit Catalogue(const Assignment& assignment)
      : scene_(assignment.scene()), has_(assignment.features()) {
    add_shadows();
    if (assignment.is_path_traced()) {
      add_cosines();
    } else {
      add_ambient();
      add_normals();
    }
    if (has_.has_highlights) add_highlights();
    add_lights();
    add_bounces();
    add_textures();
    add_views();
  }

  Mistakes mistakes;

 private:
  void add(std::string_view word, std::string advice, Alteration alteration) {
    mistakes.push_back(mistake(word, std::move(advice), {std::move(alteration)}));
  }

  void add_shadows() {
    if (scene_.settings.shadows) mistakes.push_back(no_shadows_mistake());
    Alterations ways{{}, with_lights_times(0)};
    if (scene_.traits.bounces) {
      // A mirror ray that meets its own surface loses the reflection, or adds the surface again.
      ways.back() =
          both(ways.back(), {.adjust = [](Scene& scene) { scene.settings.max_depth = 0; }});
      ways.push_back(changing_surfaces([](const World& /*world*/, Surface& surface) {
        const Float times =
            1 + largest(surface.response.bsdf.reflect + surface.response.bsdf.transmit);
        surface.response.ambient = surface.response.ambient * times;
        for (PhongLobe& lobe : surface.response.bsdf.lobes) lobe.diffuse = lobe.diffuse * times;
      }));
    }
    mistakes.push_back(mistake(
        "shadow_acne",
        "surfaces shadow themselves in specks; start each new ray a little way off the surface",
        ways, Mistake::Kind::speckled));
  }

  void add_ambient() {
    mistakes.push_back(no_direct_light_mistake());
    if (scene_.ambient == Vec3f::all(0)) return;
    mistakes.push_back(ambient_strength_mistake(0));
    add("other_ambient", "the ambient light is not multiplied by the surface's colour",
        changing_surfaces([](const World& /*world*/, Surface& surface) {
          surface.response.ambient = Color::all(1);
        }));
  }

  void add_highlights() {
    const Alteration matte = changing_lobes([](PhongLobe& lobe) { lobe.shines = false; });
    add("no_highlights", "the highlights are missing", matte);
    add("other_highlight", "the highlights mix up Phong's dot(R, V) and Blinn's dot(N, H)",
        changing_lobes([](PhongLobe& lobe) { lobe.blinn = !lobe.blinn; }));
    add("other_highlight",
        "the highlights take the surface's colour, and should take only the light's",
        changing_surfaces([](const World& /*world*/, Surface& surface) {
          for (PhongLobe& lobe : surface.response.bsdf.lobes)
            lobe.specular *= surface.response.albedo;
        }));
    const Alteration glaring = changing_lobes([](PhongLobe& lobe) {
      lobe.exponent *= 0.25f;
      lobe.specular = lobe.specular * 3.0f;
    });
    mistakes.push_back(
        mistake("other_highlight",
                "the highlights have the wrong size or strength; check ks and the exponent",
                {matte, glaring}, Mistake::Kind::vague));
  }

  void add_normals() {
    const auto add_kind = [&](bool of_radius, const std::string& advice) {
      for (const bool bends : {false, true}) {
        if (bends && !scene_.traits.bounces) continue;
        mistakes.push_back(mistake(
            "normals_not_unit", advice + (bends ? ", which also bends mirror rays" : ""),
            {with_raw_normals({of_radius, bends}), with_raw_normals({of_radius, bends, true})}));
      }
    };
    const auto instances = scene_.world->instances();
    if (std::ranges::any_of(instances, [](const Instance& one) {
          return one.body().sphere_radius().value_or(1) != 1;
        }))
      add_kind(true, "a sphere's normal P - C is not divided by its length");
    if (std::ranges::any_of(instances, [](const Instance& one) {
          return std::abs(length(one.to_world().vector(normalize(Vec3f{1, 2, 3}))) - 1) > 0.01f;
        }))
      add_kind(false, "normals are not made unit again after a transform");
    add("no_cosine", "the diffuse term is not multiplied by dot(N, L)",
        without_cosine_at(WhichLights::all));
  }

  static Alteration without_cosine_at(WhichLights which, float factor = 1) {
    return changing_lights(
        [factor](const Receiver& receiver, LightSample& light) {
          light.color =
              light.color * (factor / max(abs(dot(receiver.normal, light.direction)), 1e-3f));
        },
        which);
  }

  /// Directions that are drawn evenly and given a weight of 1 average as a factor of 1/(2·cos θ)
  /// does.
  void add_cosines() {
    const auto where = [](float in_bounces, float at_lights) -> Alteration {
      return {.adjust = [=](Scene& scene) {
        if (in_bounces != at_lights) scene.settings.strategy = Strategy::light;
        if (at_lights > 0) without_cosine_at(WhichLights::others, at_lights).adjust(scene);
        // Students find the sky with their bounces.
        if (in_bounces > 0) without_cosine_at(WhichLights::environments, in_bounces).adjust(scene);
        if (in_bounces > 0)
          scene.tamperings.push_back(
              {.bounce_factor = [=](Float cosine) { return in_bounces / max(cosine, 0.01f); }});
      }};
    };
    add("no_cosine", "light samples are not multiplied by the cosine at the surface", where(0, 1));
    add("no_cosine", "bounces are not multiplied by the cosine at the surface", where(1, 0));
    add("no_cosine", "no light is multiplied by the cosine at the surface", where(1, 1));
    add("no_cosine", "bounces are drawn evenly, but are not weighted by twice the cosine",
        where(0.5f, 0));
    add("no_cosine", "all light is drawn evenly, but is not weighted by twice the cosine",
        where(0.5f, 0.5f));
  }

  void add_lights() {
    if (has_.has_local_lights && scene_.settings.shadows)
      add("shadows_beyond_light",
          "things behind a light cast shadows; end each shadow ray at its light",
          changing_lights(
              [](const Receiver& /*receiver*/, LightSample& light) { light.source.reset(); }));
    if (has_.has_directional_lights)
      add("light_reversed",
          "a directional light shines the wrong way; L is the opposite of its direction",
          editing("directional",
                  [](Params& light) { light.set("direction", -light.vector("direction")); }));
    if (!scene_.settings.integrator->is_global && scene_.lights.sampled.size() > 1)
      add("missing_lights", "only the first light shines; add up all of them",
          {.adjust = [](Scene& scene) { scene.lights.sampled.resize(1); }});
    if (has_.has_falloff)
      add("no_falloff", "lights do not dim with distance",
          {.edit = {.of_values = [](Params& light) {
             if (is_local_light(light)) light.set("falloff", Choices{0});
           }}});
  }

  void add_bounces() {
    const int right = scene_.settings.max_depth;
    const bool is_global = scene_.settings.integrator->is_global;
    if (!scene_.traits.bounces && !is_global) return;
    const auto add_depth = [&](int depth) {
      add(depth < right ? "too_few_bounces" : "too_many_bounces",
          fmt::format("rays stop after {} bounce{}, where the scene asks for {}", depth,
                      depth == 1 ? "" : "s", right),
          {.adjust = [depth](Scene& scene) { scene.settings.max_depth = depth; }});
    };
    // Deeper bounces than these carry too little light to be told apart.
    constexpr int deepest = 6;
    for (int depth = std::min(right - 1, deepest); depth >= 0; --depth) add_depth(depth);
    if (right < deepest) add_depth(right + 1);
    if (is_global && right < deepest)
      add("too_many_bounces",
          fmt::format("rays go on well past the scene's max_depth of {}", right),
          {.adjust = [](Scene& scene) { scene.settings.max_depth = 32; }});
    if (!scene_.traits.bounces) return;
    add("other_reflection",
        "a mirror's own colour is dimmed by its reflection; add the two, and do not blend them",
        changing_surfaces([](const World& /*world*/, Surface& surface) {
          Bsdf& bsdf = surface.response.bsdf;
          const Color kept = Color::all(1) - bsdf.reflect;
          surface.response.ambient *= kept;
          for (PhongLobe& lobe : bsdf.lobes) {
            lobe.diffuse *= kept;
            lobe.specular *= kept;
          }
        }));
    if (scene_.traits.refracts) add_refraction();
  }

  void add_refraction() {
    const auto with_ior = [](float (*changed)(float)) -> Alteration {
      return {.edit = {.of_values = [changed](Params& material) {
                if (!material.declares("ior") || !material.holds<Slot>("ior")) return;
                material.set("ior", Slot{.constant = Vec3f::all(changed(
                                             std::max(material.slot("ior").constant.x, 0.1f))),
                                         .key = "ior"});
              }}};
    };
    add("no_refraction", "rays go through glass without bending",
        with_ior([](float /*ior*/) { return 1.0f; }));
    add("refraction_inverted", "the ratio of the indices of refraction is upside down",
        with_ior([](float ior) { return 1 / ior; }));
    add("no_refraction", "no ray goes through glass",
        changing_surfaces([](const World& /*world*/, Surface& surface) {
          surface.response.bsdf.transmit = Color::all(0);
        }));
    add("no_reflection", "no ray is mirrored",
        changing_surfaces([](const World& /*world*/, Surface& surface) {
          surface.response.bsdf.reflect = Color::all(0);
        }));
  }

  void add_textures() {
    const auto add_moved = [&](std::string_view word, std::string advice, const Transform& move) {
      add(word, std::move(advice), editing("image", [move](Params& image) {
            image.set("uv_transform", image.get<Transform>("uv_transform").then(move));
          }));
    };
    if (has_.has_images) {
      const Transform flip_u = scaling({-1, 1, 1}).then(translation({1, 0, 0}));
      const Transform flip_v = scaling({1, -1, 1}).then(translation({0, 1, 0}));
      add_moved("texture_flipped",
                "image textures are upside down; v = 0 is a picture's bottom row", flip_v);
      add_moved("texture_flipped", "image textures are mirrored; u runs the wrong way", flip_u);
      add_moved("texture_flipped", "image textures are flipped in both u and v",
                flip_u.then(flip_v));
      add_moved("texture_flipped", "image textures have u and v swapped", {{0, 1, 0}, {1, 0, 0}});
      for (const double turn : {0.25, 0.75})
        add_moved("texture_flipped",
                  fmt::format("image textures are mirrored, and moved along u by {}; are the "
                              "arguments of atan2 swapped?",
                              turn),
                  flip_u.then(translation({turn, 0, 0})));
      for (const double turn : {0.5, 0.25, 0.75})
        add_moved("texture_shifted",
                  fmt::format("image textures are moved along u by {} of their width", turn),
                  translation({turn, 0, 0}));
      add("texture_not_linear",
          "image textures are lit as they are stored; turn their sRGB values into linear ones "
          "first",
          editing("image", [](Params& image) {
            image.set("color_space", Choices{static_cast<int>(ColorSpace::linear)});
          }));
    }
    if (!has_.has_checkers) return;
    add("checker_truncated",
        "checkers are wrong where a coordinate is negative; use floor, not a cast to int",
        with_miscounted_checkers({.truncates = true}));
    add("checker_truncated",
        "checkers are wrong where a coordinate is negative; use floor, and mind that % can give -1",
        with_miscounted_checkers({.truncates = true, .misses_negative_odds = true}));
    add("checker_truncated",
        "checkers are lost where a sum of coordinates is negative; mind that % can give -1",
        with_miscounted_checkers({.misses_negative_odds = true}));
    add("checker_swapped", "the two colours of the checkers have changed places",
        editing("checker", [](Params& checker) {
          checker.set("uv_transform",
                      checker.get<Transform>("uv_transform").then(translation({1, 0, 0})));
        }));
  }

  void add_views() {
    const double aspect = 1.0 * scene_.settings.width / scene_.settings.height;
    const auto add_zoom = [&](std::string_view word, std::string advice, const Zoom& zoom) {
      const bool shows = std::max(std::abs(zoom.x - 1), std::abs(zoom.y - 1)) > 0.005;
      if (shows && std::abs(zoom.x) < 100) add(word, std::move(advice), {.zoom = zoom});
    };
    add_zoom(
        "aspect_ratio",
        "the view is stretched sideways; multiply its width by width/height, in floating point",
        {1 / aspect, 1});
    add_zoom("aspect_ratio",
             "the view is squashed from top to bottom; the aspect ratio is left out", {1, aspect});
    add_zoom("aspect_ratio", "the aspect ratio is upside down; it is width/height",
             {1 / (aspect * aspect), 1});
    if (scene_.camera.is_orthographic()) return;
    const double tangent = scene_.camera.half_view();
    const double half = std::atan(tangent);
    const auto add_view = [&](std::string advice, double its_tangent) {
      add_zoom("field_of_view", std::move(advice), {its_tangent / tangent, its_tangent / tangent});
    };
    add_view("the field of view is doubled; take the tangent of half of it", std::tan(2 * half));
    add_view("the field of view is halved once too often", std::tan(half / 2));
    add_view("a vertical field of view is used as a horizontal one", tangent / aspect);
    add_view("a horizontal field of view is used as a vertical one", tangent * aspect);
    add_view("the field of view is in degrees, where tan needs radians",
             std::tan(half * degrees_in_radian));
    add_view("the view is half as wide as it should be; it spans 2*tan(fov/2)", tangent / 2);
    add_view("the view is twice as wide as it should be; it spans 2*tan(fov/2)", tangent * 2);
    add_view("the field of view is 90 degrees, and not the scene's", 1);
  }

  const Scene& scene_;
  const Features& has_;
};

}  // namespace

Mistakes classic_mistakes(const Assignment& assignment) { return Catalogue(assignment).mistakes; }

MistakePtr no_shadows_mistake() {
  // Whatever is in the way still hides the sky, which students find with their bounces.
  const Alteration unblocked = changing_lights(
      [](const Receiver& receiver, LightSample& light) {
        light.source = receiver.ray_origin +
                       light.direction * (magnitude(receiver.ray_origin) * 1e-5f + 1e-6f);
      },
      WhichLights::others);
  return mistake("no_shadows", "there are no shadows; send a ray from each hit to each light",
                 {{.adjust = [unblocked](Scene& scene) {
                   scene.settings.strategy = Strategy::light;
                   if (scene.settings.integrator->is_global) return unblocked.adjust(scene);
                   scene.settings.shadows = false;
                 }}});
}

MistakePtr no_direct_light_mistake() {
  return mistake(
      "no_direct_light",
      "no light reaches any surface; does each shadow ray hit the surface that it leaves?",
      {with_lights_times(0)}, Mistake::Kind::sweeping);
}

MistakePtr zoom_mistake(const Zoom& zoom) {
  const bool is_even = zoom.x == zoom.y;
  const std::string_view side = is_even ? "wide and high" : zoom.y == 1 ? "wide" : "high";
  return mistake(is_even ? "field_of_view" : "aspect_ratio",
                 fmt::format("the view is {:.3f} times as {} as it should be",
                             zoom.x == 1 ? zoom.y : zoom.x, side),
                 {{.zoom = zoom}});
}

MistakePtr ambient_strength_mistake(double factor) {
  return mistake(
      factor == 0 ? "no_ambient" : "other_ambient",
      factor == 0
          ? "the ambient light is missing"
          : fmt::format("the ambient light is {:.3f} times as strong as it should be", factor),
      {{.adjust =
            [factor](Scene& scene) {
              scene.ambient = scene.ambient * static_cast<float>(factor);
            }}},
      factor == 0 ? Mistake::Kind::exact : Mistake::Kind::fitted);
}

MistakePtr light_strength_mistake(double factor) {
  return mistake("brightness",
                 fmt::format("the lights are {:.3f} times as strong as they should be", factor),
                 {with_lights_times(static_cast<float>(factor))}, Mistake::Kind::fitted);
}

}  // namespace veneer
