#include <filesystem>

#include "cli/commands.hpp"
#include "files/error.hpp"
#include "files/write.hpp"

namespace veneer::cli {
namespace {

constexpr std::string_view starter_scene =
    R"(// A veneer scene. Comments and trailing commas are allowed.
//   veneer render FILE --watch   renders again each time you save
//   veneer describe [TYPE]       lists the types, or one's keys
{
  // For completion and help in your editor, run "veneer schema > scene.schema.json" and add:
  // "$schema": "scene.schema.json",
  "version": 1,
  "render": {"resolution": [960, 540], "spp": 4},

  // y is up, and angles are in degrees.
  "camera": {"position": [0, 2.4, 6.5], "look_at": [0, 0.9, 0], "vertical_fov": 32},

  // A colour is a grey level, linear [r, g, b] with 1 as white, or sRGB "#rrggbb".
  "background": "#aebfd2",
  "ambient": 0.25,
  "lights": [
    {"type": "point", "position": [5, 8, 6], "color": 0.8}
  ],

  // Wherever a colour goes, a texture can go.
  "materials": {
    "stone": {"type": "phong", "color": {"type": "marble"}, "ks": 0.4, "exponent": 80},
    "floor": {"type": "checker", "even": "#d8d0c0", "odd": "#5b6b7a", "scale": 1}
  },

  "objects": [
    {"type": "sphere", "center": [0, 1, 0], "radius": 1, "material": "stone"},
    {"type": "plane", "point": [0, 0, 0], "normal": [0, 1, 0], "material": "floor"}
  ]
}
)";

Exit run_new(const Arguments& arguments) {
  const std::string& path = arguments.text("FILE");
  std::error_code absent;
  if (exists(std::filesystem::symlink_status(path, absent))) {
    throw Error("\"{}\" already exists, and is left as it is; choose another name", path);
  }
  write_file(path, starter_scene);
  fmt::print("wrote {0}; next, try: veneer render {0}\n", path);
  return Exit::success;
}

}  // namespace

Command new_command() {
  return {
      .name = "new",
      .summary = "write a commented starter scene",
      .options = {{.name = "FILE",
                   .help = "the scene file to create, which must not exist yet",
                   .required = true}},
      .examples = {"veneer new first.json"},
      .run = run_new,
  };
}

}  // namespace veneer::cli
