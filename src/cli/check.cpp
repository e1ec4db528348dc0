#include "cli/commands.hpp"
#include "cli/messages.hpp"
#include "cli/scene_options.hpp"
#include "scene/load.hpp"

namespace veneer::cli {
namespace {

Exit run_check(const Arguments& arguments) {
  const LoadOptions options{.overrides = set_overrides(arguments)};
  Exit worst = Exit::success;
  for (const std::string& scene : arguments.all("SCENE")) {
    worst = std::max(worst, reporting_failure([&] {
                       print_warnings(load_scene(scene, options).warnings);
                       if (!arguments.has("--quiet")) fmt::print("{}: ok\n", scene);
                       return Exit::success;
                     }));
  }
  return worst;
}

}  // namespace

Command check_command() {
  return {
      .name = "check",
      .summary = "report every error in scenes and the files that they use, without rendering",
      .options = {{.name = "SCENE", .help = "a scene file", .required = true, .repeatable = true},
                  set_option(),
                  quiet_option()},
      .examples = {"veneer check room.json"},
      .run = run_check,
  };
}

}  // namespace veneer::cli
