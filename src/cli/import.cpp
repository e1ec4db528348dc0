#include "cli/commands.hpp"
#include "cli/messages.hpp"
#include "cli/output.hpp"
#include "cli/scene_options.hpp"
#include "files/write.hpp"
#include "mesh/mesh_file.hpp"
#include "scene/load.hpp"

namespace veneer::cli {
namespace {

Exit run_import(const Arguments& arguments) {
  const std::optional<std::filesystem::path> output = arguments.optional_text("--output");
  if (output && (has_image_extension(*output) || mesh_format_of(*output)))
    throw Error(R"(cannot write "{}": import writes a scene, and not a picture or a model)",
                output->string());
  if (output) check_writable(*output);
  std::set<std::filesystem::path> files;
  const ImportedScene imported =
      import_scene(arguments.text("FILE"), output.value_or("").parent_path(), {.files = &files});
  print_warnings(imported.warnings);
  if (!output) {
    fmt::print("{}", imported.text);
    return Exit::success;
  }
  check_not_an_input(*output, files);
  write_file(*output, imported.text);
  if (!arguments.has("--quiet")) fmt::print("wrote {}\n", output->string());
  return Exit::success;
}

}  // namespace

Command import_command() {
  return {
      .name = "import",
      .summary = "convert another program's scene, or a model, to a veneer scene",
      .options = {{.name = "FILE",
                   .help = "a scene or .ini file from Brown's CS1230 course, a scene for "
                           "Dartmouth's darts renderer, or an OBJ, PLY, STL or glTF model",
                   .required = true},
                  {.name = "--output",
                   .letter = 'o',
                   .value = "FILE",
                   .help = "the scene to write (default: standard output)"},
                  quiet_option()},
      .examples = {"veneer import unit_cube.ini -o cube.json",
                   "veneer import chair.glb -o chair.json"},
      .run = run_import,
  };
}

}  // namespace veneer::cli
