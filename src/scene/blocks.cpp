#include "scene/blocks.hpp"
#include "camera/camera.hpp"
#include "integrator/integrator.hpp"
#include "scene/object_types.hpp"

namespace veneer {
namespace {

Keys shared_file_keys() {
  return {
      {"$schema", Kind::structure, no_default,
       "the path of the JSON Schema, which gives editors completion and help"},
      {"version", Kind::integer, "1",
       "the version of the scene format; a file of a newer version is refused",
       from_to(1, format_version)},
      {"include", Kind::structure, no_default,
       "a list of files whose variables, textures, materials and shapes this one can use"},
      {"variables", Kind::structure, no_default,
       R"(named numbers, for use in expressions such as "= 2*r")"},
      {"textures", Kind::structure, no_default,
       "named textures, which the scene can then use by name"},
      {"materials", Kind::structure, no_default,
       "named materials; a material and a texture cannot have the same name"},
      {"shapes", Kind::structure, no_default,
       "named objects, which are drawn only where an `instance` places them"},
  };
}

Declaration step_declaration(bool of_texture) {
  return {
      .summary = of_texture ? "One step of a `uv_transform`. Steps apply first to last."
                            : "One step of a `transform`. Steps apply first to last.",
      .example = of_texture ? R"({"rotate": 45})" : R"({"rotate": 30, "axis": [0, 1, 0]})",
      .keys =
          {
              {"translate", of_texture ? Kind::uv : Kind::point, no_default,
               "the offset to move by"},
              {"scale", Kind::scale, no_default,
               "the factor to scale by, for all axes or for each"},
              {"rotate", Kind::number, no_default,
               "the angle to rotate by, in degrees, anticlockwise as seen from the tip of `axis`"},
              {"axis", Kind::direction, of_texture ? "[0, 0, 1]" : no_default,
               "the axis of the rotation"},
              {"matrix", Kind::matrix, no_default, "a 4×4 matrix to apply, given row by row"},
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
                   "the point of view; defaults to one that frames the objects"},
                  {"ambient", Kind::color, "0",
                   "constant ambient light, which reaches every surface; the `path` integrator "
                   "ignores it"},
                  {"background", Kind::texture, "0",
                   "the colour of rays that hit nothing; a texture is looked up by direction, with "
                   "the spherical mapping; under the `path` integrator it also lights the scene"},
                  {"lights", Kind::structure, no_default,
                   "a list of lights; defaults to one light at the camera"},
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
              {"pixel_tolerance", Kind::number, no_default,
               "how much a channel may differ before its pixel counts as differing; defaults to "
               "2/255",
               zero_to_one},
              {"max_differing", Kind::pixels, no_default,
               "how many pixels may differ by more than the tolerance; defaults to none"},
              {"max_flip", Kind::number, no_default, "the largest mean FLIP error that passes",
               zero_to_one},
              {"ignore_antialiasing", Kind::flag, "false",
               "accept differences at edges that another kind of anti-aliasing would explain"},
              {"ignore_noise", Kind::flag, "false",
               "accept differences in noise, as from another seed or sampler, but not a bias"},
              {"resolution", Kind::size, no_default,
               "the resolution to test at, to keep the reference small; defaults to the one in "
               "`render`",
               RenderSettings::declaration().find("resolution")->range},
              {"spp", Kind::integer, no_default,
               "the samples per pixel to test with; defaults to the number in `render`",
               RenderSettings::declaration().find("spp")->range},
          },
      .name = "test"};
  return block;
}

const Declaration& stop_block() {
  static const Declaration block{
      .summary =
          "A colour at a chosen position in a colour ramp. Stops must be in increasing order, and "
          "two at the same position make a sharp step.",
      .example = R"({"at": 0.25, "color": "#c04020"})",
      .keys =
          {
              {"at", Kind::number, required, "the stop's position along the ramp", zero_to_one},
              {"color", Kind::texture, required, "the colour at that position"},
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
