#include "cli/checking.hpp"
#include "cli/commands.hpp"
#include "cli/messages.hpp"
#include "cli/output.hpp"
#include "cli/progress.hpp"
#include "cli/scene_options.hpp"
#include "compare/folders.hpp"
#include "files/error.hpp"
#include "image/image_file.hpp"
#include "render/advice.hpp"
#include "render/picture.hpp"
#include "scene/load.hpp"

namespace veneer::cli {
namespace {

struct SceneToTest {
  std::filesystem::path path;
  bool named;  ///< on the command line, and not merely found in a folder

  std::filesystem::path reference() const {
    return path.parent_path() / "reference" / path.filename().replace_extension(".png");
  }
};

std::vector<SceneToTest> scenes_to_test(const std::vector<std::string>& paths) {
  const auto may_be_scene = [](const std::filesystem::path& file) {
    return file.extension() == ".json" && !file.stem().string().ends_with("schema");
  };
  std::vector<SceneToTest> scenes;
  for (const std::filesystem::path path : paths) {
    std::error_code ignored;  // loading says what is wrong
    if (!is_directory(path, ignored)) {
      scenes.push_back({path, true});
      continue;
    }
    for (const auto& name : list_files(path, may_be_scene)) {
      if (name.parent_path().filename() != "reference") scenes.push_back({path / name, false});
    }
  }
  return scenes;
}

Thresholds thresholds_of(const TestThresholds& block) {
  Thresholds thresholds{.max_flip = block.max_flip,
                        .ignored = {block.ignores_antialiasing, block.ignores_noise}};
  if (block.pixel_tolerance) thresholds.pixel_tolerance = *block.pixel_tolerance;
  if (block.max_differing) thresholds.max_differing = parse_allowance(*block.max_differing);
  return thresholds;
}

/// A path as a word that can be pasted into a shell.
std::string shell_word(const std::string& text) {
  constexpr std::string_view special = " \t\n\"#$&'()*;<>?[\\]`{|}~!";
  if (text.find_first_of(special) == std::string::npos) return text;
  std::string word = "'";
  for (const char letter : text) word += letter == '\'' ? "'\\''" : std::string(1, letter);
  return word + "'";
}

Comparison without_reference(const Image& render, std::string why) {
  return {.verdict = {.status = Status::failed,
                      .findings = {std::move(why)},
                      .test_size = {{render.width(), render.height()}}},
          .test = render};
}

Comparison compare_with_reference(const SceneToTest& scene, const Image& render,
                                  const Thresholds& thresholds, bool updating, bool with_heat_map) {
  const std::filesystem::path reference = scene.reference();
  if (!exists(reference)) {
    return without_reference(
        render, updating ? "there was no reference"
                         : fmt::format("the reference \"{}\" is missing; make it with: veneer test "
                                       "--update {}",
                                       reference.string(), shell_word(scene.path.string())));
  }
  try {
    return compare_pictures(read_image(reference), render, thresholds, with_heat_map);
  } catch (const Error& error) {
    if (!updating) throw;
    return without_reference(render, error.what());
  }
}

Image render_with_progress(const Scene& scene, const std::filesystem::path& path) {
  ProgressBar bar(path.filename().string(), true);
  Picture picture =
      render_picture(scene, {.progress = [&](double share_done) { bar.show(share_done); }});
  warn_about(path, faults_in(picture.tally));
  return std::move(picture.image);
}

std::optional<Comparison> test_scene(const SceneToTest& scene, const Arguments& arguments,
                                     bool with_heat_map) {
  const LoadedScene loaded = load_scene(scene.path, {.for_test = true});
  // A scene that has lost its objects still has its reference, and must not pass unseen.
  if (loaded.is_library && !scene.named && !exists(scene.reference())) return std::nullopt;
  print_warnings(loaded.warnings);
  const Image render = render_with_progress(loaded.scene, scene.path);

  const bool updating = arguments.has("--update");
  const Thresholds thresholds = override_thresholds(thresholds_of(loaded.test), arguments);
  Comparison comparison =
      compare_with_reference(scene, render, thresholds, updating, with_heat_map);
  Verdict& verdict = comparison.verdict;
  if (updating && verdict.status == Status::failed) {
    std::error_code ignored;  // writing says what is wrong
    create_directory(scene.reference().parent_path(), ignored);
    write_image(scene.reference(), render, metadata_of(loaded.scene.settings));
    verdict.status = Status::updated;
    verdict.findings.push_back("wrote " + scene.reference().string());
  }
  return comparison;
}

Exit run_test(const Arguments& arguments) {
  limit_threads(arguments);
  const std::vector<SceneToTest> scenes = scenes_to_test(arguments.all("PATH"));
  Checks checks(arguments, scenes.size());
  for (const SceneToTest& scene : scenes) {
    checks.protect(scene.path);
    checks.protect(scene.reference());
  }
  for (const SceneToTest& scene : scenes) {
    checks.run(scene.path, [&] { return test_scene(scene, arguments, checks.wants_heat_maps()); });
  }
  if (checks.empty()) throw Error("there are no scenes in \"{}\"", arguments.text("PATH"));
  return checks.finish(true);
}

}  // namespace

Command test_command() {
  return {
      .name = "test",
      .summary = "render scenes, and compare each NAME.json with reference/NAME.png in its folder",
      .options = with_checking_options({
          {.name = "PATH",
           .help = "a scene file, or a folder to search for scene files",
           .required = true,
           .repeatable = true},
          {.name = "--update",
           .help = "save the new picture as the reference wherever that is missing or the "
                   "comparison fails"},
          threads_option(),
      }),
      .examples = {"veneer test scenes --update",
                   "veneer test scenes --report report.html --junit junit.xml"},
      .run = run_test,
  };
}

}  // namespace veneer::cli
