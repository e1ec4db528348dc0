#include "image/seamless.hpp"

#include "cli/commands.hpp"
#include "image/convert.hpp"
#include "image/image_file.hpp"
#include "image/profile.hpp"

namespace veneer::cli {
namespace {

Image two_by_two(const Image& tile) {
  Image tiling(2 * tile.width(), 2 * tile.height(), tile.depth(), tile.encoding(),
               tile.has_alpha());
  fill_pixels(tiling,
              [&](int x, int y) { return tile.pixel(x % tile.width(), y % tile.height()); });
  return tiling;
}

Exit run_seamless(const Arguments& arguments) {
  const auto preview_path = arguments.optional_text("--preview");
  prepare_to_write_image(arguments.text("--output"));
  if (preview_path) prepare_to_write_image(*preview_path);

  // The tile is written with no profile, so it must be sRGB.
  const auto original = in_srgb(std::make_shared<Image>(read_image(arguments.text("IN"))));
  const bool linear = arguments.optional_text("--mask") == "linear";
  const Image tile = make_seamless(*original, linear ? SeamlessMask::linear : SeamlessMask::radial,
                                   original->encoding());
  // The preview goes first: it may be too large, and the output may replace the input.
  if (preview_path) write_image(*preview_path, two_by_two(tile));
  write_image(arguments.text("--output"), tile);
  return Exit::success;
}

}  // namespace

Command seamless_command() {
  return {
      .name = "seamless",
      .summary = "turn a picture into a tile that repeats without seams",
      .options =
          {
              {.name = "IN", .help = "the picture to start from", .required = true},
              {.name = "--output",
               .letter = 'o',
               .value = "FILE",
               .help = "where to write the tile",
               .required = true},
              {.name = "--mask",
               .value = "SHAPE",
               .help = "the shape of the mask that blends the picture with a shifted copy towards "
                       "its edges: radial is round and linear is square (default: radial)",
               .choices = {"radial", "linear"}},
              {.name = "--preview",
               .value = "FILE",
               .help = "also write a picture of the tile repeated 2x2"},
          },
      .examples = {"veneer seamless grass.jpg -o tile.png --preview lawn.png"},
      .run = run_seamless,
  };
}

}  // namespace veneer::cli
