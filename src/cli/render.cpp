#include "cli/commands.hpp"
#include "cli/messages.hpp"
#include "cli/render_job.hpp"
#include "cli/scene_options.hpp"
#include "image/image_file.hpp"

namespace veneer::cli {
namespace {

/// In the order of Aov.
const std::vector<std::string> aov_names{"albedo", "uv", "normal", "depth", "id"};

std::filesystem::path output_for(const std::filesystem::path& scene, const Arguments& arguments) {
  std::filesystem::path given = arguments.optional_text("--output").value_or("");
  std::error_code ignored;
  if (!given.has_filename() || is_directory(given, ignored)) {
    return given / scene.filename().replace_extension(".png");
  }
  if (arguments.all("SCENE").size() > 1) {
    throw Error("with several scenes, -o must name a folder that exists, not \"{}\"",
                given.string());
  }
  return given;
}

PictureOptions picture_options(const Arguments& arguments, const std::filesystem::path& output) {
  PictureOptions options{.depth = depth_of_format(output)};
  if (const auto text = arguments.optional_text("--crop")) {
    const auto n = parse_numbers("--crop", *text, "X,Y,W,H", ',', {0, 32768, true});
    options.crop = {static_cast<int>(n[0]), static_cast<int>(n[1]), static_cast<int>(n[2]),
                    static_cast<int>(n[3])};
  }
  if (const auto name = arguments.optional_text("--aov")) {
    options.aov = static_cast<Aov>(std::ranges::find(aov_names, *name) - aov_names.begin());
  }
  return options;
}

std::vector<RenderJob> render_jobs(const Arguments& arguments) {
  std::vector<RenderJob> jobs;
  for (const std::string& scene : arguments.all("SCENE")) {
    const std::filesystem::path output = output_for(scene, arguments);
    if (const auto earlier = std::ranges::find(jobs, output, &RenderJob::output);
        earlier != jobs.end()) {
      throw Error(
          R"("{}" and "{}" would both be written to "{}"; render them one at a time, with -o)",
          earlier->scene.string(), scene, output.string());
    }
    jobs.push_back({scene, output, picture_overrides(arguments), picture_options(arguments, output),
                    arguments.has("--quiet"), arguments.has("--stats"),
                    arguments.number("--time-limit"), arguments.has("--resume")});
  }
  return jobs;
}

}  // namespace

Exit run_render(const Arguments& arguments, Renderer& renderer) {
  limit_threads(arguments);
  const std::vector<RenderJob> jobs = render_jobs(arguments);
  if (arguments.has("--watch")) {
    for (const char* option : {"--time-limit", "--resume"}) {
      if (arguments.has(option)) throw Error("{} cannot be used with --watch", option);
    }
    watch(jobs);
  }
  Exit worst = Exit::success;
  for (const RenderJob& job : jobs) {
    worst = std::max(worst, reporting_failure([&] {
                       std::set<std::filesystem::path> files;
                       job.run(renderer, files);
                       return Exit::success;
                     }));
  }
  return worst;
}

Command render_command() {
  return {
      .name = "render",
      .summary = "render scenes to pictures",
      .options =
          Options{
              {.name = "SCENE",
               .help = "a veneer scene, or any scene or model that veneer import can read",
               .required = true,
               .repeatable = true},
              {.name = "--output",
               .letter = 'o',
               .value = "FILE",
               .help = "the .png, .ppm, .jpg or .exr file to write, or a folder to write into "
                       "(default: the scene's name with .png, in the current folder)"},
          } +
          scene_options() + noise_options() +
          Options{
              {.name = "--time-limit",
               .value = "SECONDS",
               .help = "write each picture within this time, taking fewer samples if necessary",
               .range = Range{0.001, 1e8}},
              {.name = "--resume",
               .help = "continue from the checkpoint that a stopped render left, and fail rather "
                       "than start again if the scene or options have changed"},
              {.name = "--crop",
               .value = "X,Y,W,H",
               .help = "render only the W by H pixels whose top left corner is X,Y; 0,0 is the "
                       "picture's top left"},
              {.name = "--aov",
               .value = "NAME",
               .help = "write this property of the first surface hit instead of the lit colour, as "
                       "exact values in EXR or as viewable colours in PNG",
               .choices = aov_names},
              {.name = "--watch",
               .help = "render again whenever the scene or a file that it uses is saved"},
              {.name = "--stats",
               .help = "print the time that loading, rendering and writing took, and the rays per "
                       "second"},
              threads_option(),
              quiet_option(),
          },
      .examples = {"veneer render room.json",
                   "veneer render room.json -o room.exr --resolution 1920x1080 --spp 16",
                   "veneer render room.json --spp 4096 --noise 0.02 --time-limit 600",
                   "veneer render room.json --set /objects/0/radius=2 --watch"},
      .run = in_this_process<run_render>,
  };
}

}  // namespace veneer::cli
