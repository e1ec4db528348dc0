#include "cli/commands.hpp"
#include "cli/messages.hpp"
#include "cli/progress.hpp"
#include "cli/scene_options.hpp"
#include "cli/variations.hpp"
#include "image/contact_sheet.hpp"
#include "render/picture.hpp"
#include "scene/load.hpp"

namespace veneer::cli {
namespace {

class Sweep {
 public:
  explicit Sweep(const Arguments& arguments)
      : arguments_(arguments),
        scene_(arguments.text("SCENE")),
        output_(
            arguments.optional_text("--output").value_or(scene_.stem().string() + "-sweep.png")),
        variations_(parse_variations(arguments.all("--vary"))),
        count_(static_cast<int>(variations_.variants.size())) {}

  void run() {
    const bool makes_frames = numbered(output_, 0).has_value();
    if (!makes_frames && arguments_.has("--resume"))
      throw Error("--resume is for numbered frames; put %03d in the name after -o");
    prepare_to_write_image(numbered(output_, 0).value_or(output_));
    check_every_variant();
    const std::string written = makes_frames ? write_frames() : write_sheet();
    if (!arguments_.has("--quiet")) fmt::print("wrote {}\n", written);
  }

 private:
  LoadedScene load(int index) {
    LoadOptions options{
        .overrides = scene_overrides(arguments_), .assets = &assets_, .files = &files_};
    std::ranges::copy(variations_.variants[index], std::back_inserter(options.overrides));
    return load_scene(scene_, options);
  }

  /// A bad value late in the list should not come to light after hours of rendering.
  void check_every_variant() {
    std::set<std::string> warnings;
    for (int index = 0; index < count_; ++index) {
      const LoadedScene loaded = load(index);
      warnings.insert(loaded.warnings.begin(), loaded.warnings.end());
      check_not_an_input(numbered(output_, index).value_or(output_), files_);
      widest_ = std::max(widest_, loaded.scene.settings.width);
      tallest_ = std::max(tallest_, loaded.scene.settings.height);
    }
    print_warnings(std::vector(warnings.begin(), warnings.end()));
  }

  Image render(const Scene& scene, int index, ProgressBar& bar) const {
    return render_picture(scene,
                          {.depth = depth_of_format(output_),
                           .progress = [&](double share) { bar.show((index + share) / count_); }})
        .image;
  }

  std::string write_frames() {
    ProgressBar bar(scene_.filename().string(), !arguments_.has("--quiet"));
    int skipped = 0;
    for (int index = 0; index < count_; ++index) {
      // A file is written whole or not at all, so one that exists is finished.
      const std::filesystem::path frame = *numbered(output_, index);
      if (arguments_.has("--resume") && exists(frame)) {
        ++skipped;
        continue;
      }
      const LoadedScene loaded = load(index);
      write_image(frame, render(loaded.scene, index, bar), metadata_of(loaded.scene.settings));
    }
    const std::string frames = fmt::format("{} frames, {} to {}", count_, *numbered(output_, 0),
                                           *numbered(output_, count_ - 1));
    return skipped == 0
               ? frames
               : fmt::format("{} of {}; the rest were finished already", count_ - skipped, frames);
  }

  std::string write_sheet() {
    const auto lines = static_cast<int>(variations_.variants.front().size());
    const int in_one_row = count_ <= 5 ? count_ : static_cast<int>(std::ceil(std::sqrt(count_)));
    const auto columns =
        static_cast<int>(arguments_.whole_number("--columns")
                             .value_or(lines == 2 ? variations_.values_of_first : in_one_row));
    if (std::int64_t{count_} * std::max(widest_, tallest_) > 10'000'000)
      throw Error(
          "a sheet of {} pictures is too large; for numbered frames, put %03d in the name after -o",
          count_);

    const RenderSettings first = load(0).scene.settings;
    const Depth depth = depth_of_format(output_);
    ContactSheet sheet({count_, std::min(columns, count_), widest_, tallest_, lines}, depth,
                       depth == Depth::real ? Encoding::linear : first.encoding);
    ProgressBar bar(scene_.filename().string(), !arguments_.has("--quiet"));
    for (int index = 0; index < count_; ++index)
      sheet.place(index, render(load(index).scene, index, bar),
                  label_of(variations_.variants[index]));
    write_image(output_, sheet.page(), metadata_of(first));
    return fmt::format("{} ({}x{})", output_, sheet.page().width(), sheet.page().height());
  }

  const Arguments& arguments_;
  std::filesystem::path scene_;
  std::string output_;
  Variations variations_;
  int count_;
  AssetCache assets_;
  std::set<std::filesystem::path> files_;
  int widest_ = 0;
  int tallest_ = 0;
};

Exit run_sweep(const Arguments& arguments) {
  limit_threads(arguments);
  Sweep(arguments).run();
  return Exit::success;
}

}  // namespace

Command sweep_command() {
  return {
      .name = "sweep",
      .summary = "vary a value, for a labelled contact sheet or numbered frames",
      .options =
          Options{
              {.name = "SCENE", .help = "a scene file", .required = true},
              {.name = "--vary",
               .value = "/POINTER=VALUES",
               .help = "A,B,C or FROM:TO:COUNT; a second --vary makes the rows of a grid",
               .required = true,
               .repeatable = true},
              {.name = "--output",
               .letter = 'o',
               .value = "FILE",
               .help = "the sheet, or with %03d in its name the frames, from 0 (default: the "
                       "scene's name with -sweep.png)"},
              {.name = "--columns",
               .value = "N",
               .help = "pictures in each row of the sheet",
               .range = Range{1, 1000, true}},
              {.name = "--resume", .help = "skip the frames that exist already"},
          } +
          scene_options() + Options{threads_option(), quiet_option()},
      .examples = {"veneer sweep room.json --vary /materials/stone/color/octaves=1,2,4,8 "
                   "--resolution 320x180",
                   "veneer sweep fire.json --vary /render/time=0:2:48 -o fire-%03d.png"},
      .run = run_sweep,
  };
}

}  // namespace veneer::cli
