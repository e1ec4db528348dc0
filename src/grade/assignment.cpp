#include "grade/assignment.hpp"
#include "integrator/integrator.hpp"

namespace veneer {
namespace {

void note_features(const Params& params, Features& features) {
  constexpr float bright_as_a_sun = 200;
  const std::string_view type = params.type();
  features.has_images |= type == "image";
  features.has_checkers |= type == "checker";
  features.has_highlights |= type == "phong" && !params.slot("ks").is(0);
  features.has_local_lights |= is_local_light(params);
  features.has_directional_lights |= type == "directional";
  if (is_local_light(params))
    features.has_falloff |= !params.holds<Choices>("falloff") || params.chosen<int>("falloff") != 0;
  if (params.declares("metallic") && params.has("roughness") && params.holds<Slot>("roughness"))
    features.has_rough_reflections |= !params.slot("roughness").is(0);
  if (type == "environment" || type == "sky") features.brightest_lamp = bright_as_a_sun;
  if (params.declares("emission") && params.holds<Slot>("emission")) {
    const Slot emission = params.slot("emission");
    features.brightest_lamp = std::max(
        features.brightest_lamp, emission.texture ? bright_as_a_sun : largest(emission.constant));
  }
}

}  // namespace

bool is_local_light(const Params& params) {
  return params.type() == "point" || params.type() == "spot" || params.type() == "area";
}

Scene AlteredScene::on_film(PictureSize size, int parts, int margin) const {
  Scene filmed = scene;
  RenderSettings& settings = filmed.settings;
  // An even number of parts must move by half of one, to put a sample at the centre.
  const auto middle = [&](int side) {
    return (side / 2.0 + margin) * parts + (parts % 2 == 0 ? 0.5 : 0);
  };
  // A size that is not quite the scene's shape has been rounded. If it is the larger, the scene's
  // was.
  const double pixel_height = 1.0 * settings.height / size.height;
  const double pixel_width = pixel_height < 1 ? pixel_height : 1.0 * settings.width / size.width;
  filmed.camera =
      scene.camera.with_film(zoom.x * pixel_width / parts, zoom.y * pixel_height / parts,
                             middle(size.width), middle(size.height));
  settings.denoise = false;
  settings.noise.reset();
  settings.width = (size.width + 2 * margin) * parts;
  settings.height = (size.height + 2 * margin) * parts;
  return filmed;
}

Assignment::Assignment(std::filesystem::path path, std::vector<Override> overrides)
    : path_(std::move(path)), overrides_(std::move(overrides)) {
  const Edit survey{.of_values = [&](Params& params) { note_features(params, features_); }};
  LoadedScene loaded = load_scene(
      path_, {.overrides = overrides_, .assets = &assets_, .files = &files_, .edits = {survey}});
  warnings_ = std::move(loaded.warnings);
  loaded_[ImageReading::own] = std::make_shared<Scene>(std::move(loaded.scene));
}

bool Assignment::is_path_traced() const { return scene().settings.integrator->is_global; }

bool Assignment::is_noisy() const {
  return is_path_traced() || scene().camera.has_lens() || scene().settings.occlusion_rays > 0 ||
         features_.has_rough_reflections ||
         std::ranges::any_of(scene().lights.sampled,
                             [](const LightSet::Entry& entry) { return entry.light->is_random(); });
}

std::shared_ptr<const Scene> Assignment::load(Edits edits, ImageReading reading) {
  if (reading != ImageReading::own) edits.push_back(reading_images_with(reading));
  return std::make_shared<Scene>(
      load_scene(path_, {.overrides = overrides_, .assets = &assets_, .edits = std::move(edits)})
          .scene);
}

AlteredScene Assignment::altered(const Alterations& alterations, ImageReading reading) {
  if (reading == ImageReading::nearest && !features_.has_images) reading = ImageReading::own;
  Edits edits;
  for (const Alteration& alteration : alterations) {
    if (alteration.edit.of_values || alteration.edit.of_texture) edits.push_back(alteration.edit);
  }
  if (edits.empty() && !loaded_.contains(reading)) loaded_[reading] = load({}, reading);
  const auto original = edits.empty() ? loaded_.at(reading) : load(std::move(edits), reading);
  AlteredScene result{original, *original};
  for (const Alteration& alteration : alterations) {
    if (alteration.adjust) alteration.adjust(result.scene);
    result.zoom = {result.zoom.x * alteration.zoom.x, result.zoom.y * alteration.zoom.y};
  }
  return result;
}

}  // namespace veneer
