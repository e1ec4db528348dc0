#include "render/bake.hpp"

#include "cli/commands.hpp"
#include "cli/messages.hpp"
#include "cli/output.hpp"
#include "cli/scene_options.hpp"
#include "scene/load.hpp"

namespace veneer::cli {
namespace {

void set_range(BakeOptions& options, const std::string& text) {
  const bool is_square = std::ranges::count(text, ',') == 1;
  const auto n = parse_numbers("--range", text, is_square ? "FROM,TO" : "U0,V0,U1,V1", ',',
                               {-largest_number, largest_number});
  options.low = {n[0], n[is_square ? 0 : 1], 0};
  options.high = {n[is_square ? 1 : 2], n.back(), 0};
  if (options.low.x == options.high.x || options.low.y == options.high.y) {
    throw Error("--range {} has no area; it is written U0,V0,U1,V1", text);
  }
}

Exit run_bake(const Arguments& arguments) {
  limit_threads(arguments);
  const std::filesystem::path output = arguments.text("--output");
  BakeOptions options{.depth = depth_of_format(output)};
  if (const auto text = arguments.optional_text("--resolution")) {
    std::tie(options.width, options.height) = std::tuple_cat(parse_resolution(*text));
  }
  if (const auto text = arguments.optional_text("--range")) set_range(options, *text);
  prepare_to_write_image(output);

  std::set<std::filesystem::path> files;
  const LoadOptions load{.overrides = set_overrides(arguments), .files = &files};
  const LoadedTexture loaded = load_texture(arguments.text("TEXTURE"), load);
  print_warnings(loaded.warnings);
  check_not_an_input(output, files);
  options.filter = loaded.settings.texture_filtering && !arguments.has("--no-filter");
  options.encoding = loaded.settings.encoding;

  write_image(output, bake(loaded.texture, options), {metadata_of(loaded.settings).front()});
  if (!arguments.has("--quiet")) {
    fmt::print("wrote {} ({}x{})\n", output.string(), options.width, options.height);
  }
  return Exit::success;
}

}  // namespace

Command bake_command() {
  return {
      .name = "bake",
      .summary = "draw one texture as a flat picture, with no lighting",
      .options =
          {
              {.name = "TEXTURE",
               .help = "a texture type such as marble, a texture written as JSON, or "
                       "SCENE.json:NAME for a named texture of a scene",
               .required = true},
              {.name = "--output",
               .letter = 'o',
               .value = "FILE",
               .help = "the picture to write",
               .required = true},
              {.name = "--resolution",
               .value = "WxH",
               .help = "the picture's size, in pixels (default: 512x512)"},
              {.name = "--range",
               .value = "U0,V0,U1,V1",
               .help = "the texture coordinates at the picture's lower left and upper right "
                       "corners, or FROM,TO for both u and v; w is 0 (default: 0,0,1,1)"},
              no_filter_option(),
              set_option(),
              threads_option(),
              quiet_option(),
          },
      .examples = {"veneer bake marble -o marble.png",
                   R"(veneer bake '{"type": "wood", "preset": "oak", "cut": "flat"}' -o oak.png)",
                   "veneer bake room.json:floor -o floor.exr --range -2,-2,2,2"},
      .run = run_bake,
  };
}

}  // namespace veneer::cli
