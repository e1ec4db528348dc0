#include "cli/commands.hpp"
#include "cli/messages.hpp"
#include "cli/output.hpp"
#include "cli/progress.hpp"
#include "cli/renderer.hpp"
#include "cli/scene_options.hpp"
#include "image/contact_sheet.hpp"
#include "render/advice.hpp"

namespace veneer::cli {
namespace {

class Sweep {
 public:
  Sweep(const Arguments& arguments, Renderer& renderer)
      : arguments_(arguments),
        renderer_(renderer),
        series_{arguments.text("SCENE")},
        output_(arguments.optional_text("--output")
                    .value_or(series_.scene.stem().string() + "-sweep.png")),
        variations_(parse_variations(arguments.all("--vary"))),
        count_(static_cast<int>(variations_.variants.size())) {
    for (const Variant& variant : variations_.variants) {
      Variant& changes = series_.variants.emplace_back(picture_overrides(arguments));
      changes.insert(changes.end(), variant.begin(), variant.end());
    }
  }

  void run() {
    const bool makes_frames = numbered(output_, 0).has_value();
    if (!makes_frames && arguments_.has("--resume")) {
      throw Error("--resume is for numbered frames; put %03d in the name after -o");
    }
    prepare_to_write_image(numbered(output_, 0).value_or(output_));
    check_every_variant();
    const std::string written = makes_frames ? write_frames() : write_sheet();
    if (!arguments_.has("--quiet")) fmt::print("wrote {}\n", written);
  }

 private:
  /// A bad value late in the list should not come to light after hours of rendering.
  void check_every_variant() {
    std::set<std::string> warnings;
    for (int index = 0; index < count_; ++index) {
      const LoadedScene loaded = series_.load(index);
      warnings.insert(loaded.warnings.begin(), loaded.warnings.end());
      check_not_an_input(numbered(output_, index).value_or(output_), series_.files);
      widest_ = std::max(widest_, loaded.scene.settings.width);
      tallest_ = std::max(tallest_, loaded.scene.settings.height);
    }
    print_warnings(std::vector(warnings.begin(), warnings.end()));
  }

  std::string write_frames() {
    std::vector<Frame> wanted;
    for (int index = 0; index < count_; ++index) {
      // A file is written whole or not at all, so one that exists is finished.
      const std::string path = *numbered(output_, index);
      if (!arguments_.has("--resume") || !std::filesystem::exists(path)) {
        wanted.push_back({index, path});
      }
    }
    ProgressBar bar = progress_bar();
    renderer_.write_frames(series_, wanted, [&](double share) { bar.show(share); });
    const std::string frames = fmt::format("{} frames, {} to {}", count_, *numbered(output_, 0),
                                           *numbered(output_, count_ - 1));
    return std::ssize(wanted) == count_
               ? frames
               : fmt::format("{} of {}; the rest were finished already", wanted.size(), frames);
  }

  std::string write_sheet() {
    const auto lines = static_cast<int>(variations_.variants.front().size());
    const int in_one_row = count_ <= 5 ? count_ : static_cast<int>(std::ceil(std::sqrt(count_)));
    const auto columns =
        static_cast<int>(arguments_.whole_number("--columns")
                             .value_or(lines == 2 ? variations_.values_of_first : in_one_row));
    if (std::int64_t{count_} * std::max(widest_, tallest_) > 10'000'000) {
      throw Error(
          "a sheet of {} pictures is too large; for numbered frames, put %03d in the name after -o",
          count_);
    }

    const RenderSettings first = series_.load(0).scene.settings;
    const Depth depth = depth_of_format(output_);
    ContactSheet sheet({count_, std::min(columns, count_), widest_, tallest_, lines}, depth,
                       depth == Depth::real ? Encoding::linear : first.encoding);
    ProgressBar bar = progress_bar();
    renderer_.render_each(
        series_, depth,
        [&](int index, const Picture& picture) {
          warn_about(series_.scene, faults_in(picture.tally));
          sheet.place(index, picture.image, label_of(variations_.variants[index]));
        },
        [&](double share) { bar.show(share); });
    write_image(output_, sheet.page(), metadata_of(first));
    return fmt::format("{} ({}x{})", output_, sheet.page().width(), sheet.page().height());
  }

  ProgressBar progress_bar() const {
    return {series_.scene.filename().string(), !arguments_.has("--quiet")};
  }

  const Arguments& arguments_;
  Renderer& renderer_;
  Series series_;
  std::string output_;
  Variations variations_;
  int count_;
  int widest_ = 0;
  int tallest_ = 0;
};

}  // namespace

Exit run_sweep(const Arguments& arguments, Renderer& renderer) {
  limit_threads(arguments);
  Sweep(arguments, renderer).run();
  return Exit::success;
}

Command sweep_command() {
  return {
      .name = "sweep",
      .summary =
          "render a scene once for each value of a parameter, as a labelled contact sheet or as "
          "numbered frames",
      .options =
          Options{
              {.name = "SCENE", .help = "a scene file", .required = true},
              {.name = "--vary",
               .value = "/POINTER=VALUES",
               .help = "the JSON Pointer of the value to vary, and either a list A,B,C or "
                       "FROM:TO:COUNT for evenly spaced numbers; a second --vary makes the rows of "
                       "a grid",
               .required = true,
               .repeatable = true},
              {.name = "--output",
               .letter = 'o',
               .value = "FILE",
               .help = "the contact sheet to write; with %03d in the name, frames numbered from 0 "
                       "are written instead (default: the scene's name with -sweep.png)"},
              {.name = "--columns",
               .value = "N",
               .help = "the number of pictures in each row of the contact sheet",
               .range = Range{1, 1000, true}},
              {.name = "--resume", .help = "skip the numbered frames that already exist"},
          } +
          scene_options() + noise_options() + Options{threads_option(), quiet_option()},
      .examples = {"veneer sweep room.json --vary /materials/stone/color/octaves=1,2,4,8 "
                   "--resolution 320x180",
                   "veneer sweep fire.json --vary /render/time=0:2:48 -o fire-%03d.png"},
      .run = in_this_process<run_sweep>,
  };
}

}  // namespace veneer::cli
