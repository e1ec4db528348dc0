#include "scene/blocks.hpp"
#include "camera/camera.hpp"
#include "integrator/integrator.hpp"
#include "scene/object_types.hpp"

namespace veneer {
namespace {

Keys shared_file_keys() {
  return {
      {"$schema", Kind::structure, no_default,
       "the JSON Schema, for an editor's completion and help"},
      {"version", Kind::integer, "1", "of the format; a newer one is refused",
       from_to(1, format_version)},
      {"include", Kind::structure, no_default,
       "a list of files of shared variables, textures, materials and shapes"},
      {"variables", Kind::structure, no_default,
       R"(numbers by name, for expressions such as "= 2*r")"},
      {"textures", Kind::structure, no_default, "textures by name"},
      {"materials", Kind::structure, no_default,
       "materials by name; the two maps share one set of names"},
      {"shapes", Kind::structure, no_default, "objects by name, which an `instance` places"},
  };
}

Declaration step_declaration(bool of_texture) {
  return {
      .summary = of_texture ? "One step of a `uv_transform`. Steps apply first to last."
                            : "One step of a `transform`. Steps apply first to last.",
      .example = of_texture ? R"({"rotate": 45})" : R"({"rotate": 30, "axis": [0, 1, 0]})",
      .keys =
          {
              {"translate", of_texture ? Kind::uv : Kind::point, no_default, "moves by this"},
              {"scale", Kind::scale, no_default, "multiplies by this"},
              {"rotate", Kind::number, no_default,
               "turns by these degrees, anticlockwise as seen from the tip of `axis`"},
              {"axis", Kind::direction, of_texture ? "[0, 0, 1]" : no_default,
               "what `rotate` turns about"},
              {"matrix", Kind::matrix, no_default, "multiplies by this 4×4 matrix, given by rows"},
          },
      .name = of_texture ? "uv_transform" : "transform"};
}

}  // namespace

const Declaration& scene_block() {
  static const Declaration block{
      .summary = "A whole scene file.",
      .example = R"({"objects": [{"type": "sphere", "material": {"type": "marble"}}]})",
      .keys = shared_file_keys() +
              Keys{
                  {"render", Kind::structure, no_default, "the picture's size and quality"},
                  {"camera", Kind::structure, no_default,
                   "the point of view; with none, the scene is framed"},
                  {"ambient", Kind::color, "0",
                   "light that reaches everything from everywhere; `path` ignores it"},
                  {"background", Kind::texture, "0",
                   "what rays that hit nothing see, by direction with the spherical mapping; under "
                   "`path` it lights the scene"},
                  {"lights", Kind::structure, no_default,
                   "a list of lights; with no such key, there is one at the camera"},
                  {"objects", Kind::structure, no_default, "a list of objects"},
                  {"test", Kind::structure, no_default, "how `veneer test` treats this scene"},
              },
      .name = "scene"};
  return block;
}

const Declaration& included_file_block() {
  static const Declaration block{
      .summary = "A file of shared variables, textures, materials and shapes.",
      .keys = shared_file_keys(),
      .name = "include"};
  return block;
}

const Declaration& test_block() {
  static const Declaration block{
      .summary =
          "How `veneer test` renders this scene, and how far it may differ from its reference.",
      .example = R"({"resolution": [160, 90], "max_differing": "0.1%"})",
      .keys =
          {
              {"pixel_tolerance", Kind::number, no_default, "what a channel may differ by",
               zero_to_one},
              {"max_differing", Kind::pixels, no_default, "how many pixels may differ by more"},
              {"max_flip", Kind::number, no_default, "the largest mean FLIP error", zero_to_one},
              {"ignore_antialiasing", Kind::flag, "false",
               "accept edges that are sampled in another way"},
              {"ignore_noise", Kind::flag, "false",
               "accept other noise, as from another seed or sampler, but no bias"},
              {"resolution", Kind::size, no_default,
               "in place of `render`'s, to keep the reference small",
               RenderSettings::declaration().find("resolution")->range},
              {"spp", Kind::integer, no_default, "in place of `render`'s",
               RenderSettings::declaration().find("spp")->range},
          },
      .name = "test"};
  return block;
}

const Declaration& stop_block() {
  static const Declaration block{
      .summary =
          "A colour at a chosen place in a ramp. Stops go in order; two at one place make a step.",
      .example = R"({"at": 0.25, "color": "#c04020"})",
      .keys =
          {
              {"at", Kind::number, required, "its t", zero_to_one},
              {"color", Kind::texture, required, "its colour"},
          },
      .name = "stop"};
  return block;
}

const Declaration& step_block(Kind transform_kind) {
  static const std::array blocks{step_declaration(false), step_declaration(true)};
  return blocks[transform_kind == Kind::uv_transform ? 1 : 0];
}

const std::vector<Family>& families() {
  static const std::vector<Family> all{
      {"block",
       false,
       {&scene_block(), &RenderSettings::declaration(), &Camera::declaration(), &test_block(),
        &step_block(Kind::transform), &step_block(Kind::uv_transform), &stop_block()}},
      {"integrator", false, declarations_of(integrator_types())},
      {"light", true, declarations_of(types_of<Light>())},
      {"object", true, declarations_of(object_types())},
      {"material", true, declarations_of(types_of<Material>())},
      {"mapping", true, declarations_of(types_of<TexCoordMapper>())},
      {"texture", true, declarations_of(types_of<Texture>())},
  };
  return all;
}

}  // namespace veneer
