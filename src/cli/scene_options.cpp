#include "cli/scene_options.hpp"

#include <tbb/global_control.h>

#include "files/error.hpp"
#include "integrator/settings.hpp"

namespace veneer::cli {
namespace {

Range range_of_render_key(std::string_view key) {
  const veneer::Range& range = RenderSettings::declaration().find(key)->range;
  return {range.low, range.high, true};
}

}  // namespace

Options operator+(Options first, const Options& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

Option no_filter_option() {
  return {
      .name = "--no-filter",
      .help = "turn texture filtering off, so that each texture is evaluated at a single point"};
}

Options noise_options() {
  return {{.name = "--noise",
           .value = "X",
           .help = "sample adaptively: stop at each pixel once its relative error is under X, such "
                   "as 0.02; --spp is then the most samples that a pixel gets",
           .range = Range{1e-6, 100}},
          {.name = "--denoise", .help = "denoise the picture, for previews and figures"}};
}

Option set_option() {
  return {.name = "--set",
          .value = "/POINTER=VALUE",
          .help = "change the scene's value at this JSON Pointer, as in /objects/0/radius=2",
          .repeatable = true};
}

Option threads_option() {
  return {.name = "--threads",
          .letter = 't',
          .value = "N",
          .help = "use at most this many threads (default: all cores)",
          .range = Range{1, 4096, true}};
}

Option quiet_option() {
  return {.name = "--quiet", .letter = 'q', .help = "print only warnings and errors"};
}

Options scene_options() {
  const auto& integrators = RenderSettings::declaration().find("integrator")->choices;
  return {
      {.name = "--resolution",
       .value = "WxH",
       .help = "the picture's size, in pixels (default: the scene's)"},
      {.name = "--integrator",
       .value = "NAME",
       .help = "whitted is classic ray tracing, and path follows bounced light and ignores "
               "ambient (default: the scene's)",
       .choices = {integrators.begin(), integrators.end()}},
      {.name = "--spp",
       .value = "N",
       .help = "the number of samples per pixel (default: the scene's)",
       .range = range_of_render_key("spp")},
      {.name = "--seed",
       .value = "N",
       .help = "the random seed; another seed gives other noise (default: the scene's)",
       .range = range_of_render_key("seed")},
      no_filter_option(),
      {.name = "--transparent",
       .help = "make the background transparent, and write an alpha channel"},
      set_option(),
  };
}

std::vector<Override> set_overrides(const Arguments& arguments) {
  std::vector<Override> overrides;
  for (const std::string& text : arguments.all("--set")) {
    overrides.push_back(parse_assignment("--set", text));
  }
  return overrides;
}

std::vector<Override> scene_overrides(const Arguments& arguments) {
  std::vector<Override> overrides = set_overrides(arguments);
  if (const auto text = arguments.optional_text("--resolution")) {
    const auto [width, height] = parse_resolution(*text);
    overrides.push_back(
        {"/render/resolution", fmt::format("[{}, {}]", width, height), "--resolution"});
  }
  if (const auto name = arguments.optional_text("--integrator")) {
    overrides.push_back({"/render/integrator", *name, "--integrator"});
  }
  if (const auto spp = arguments.whole_number("--spp")) {
    overrides.push_back({"/render/spp", std::to_string(*spp), "--spp"});
  }
  if (const auto seed = arguments.whole_number("--seed")) {
    overrides.push_back({"/render/seed", std::to_string(*seed), "--seed"});
  }
  if (arguments.has("--no-filter")) {
    overrides.push_back({"/render/texture_filtering", "false", "--no-filter"});
  }
  if (arguments.has("--transparent")) {
    overrides.push_back({"/render/transparent", "true", "--transparent"});
  }
  return overrides;
}

std::vector<Override> picture_overrides(const Arguments& arguments) {
  std::vector<Override> overrides = scene_overrides(arguments);
  if (const auto noise = arguments.number("--noise"))
    overrides.push_back({"/render/noise", fmt::format("{}", *noise), "--noise"});
  if (arguments.has("--denoise")) overrides.push_back({"/render/denoise", "true", "--denoise"});
  return overrides;
}

Override parse_assignment(const std::string& option, const std::string& text) {
  const std::size_t equals = text.find('=');
  if (equals == std::string::npos) {
    throw Error("{} needs a pointer, = and a value, as in /render/spp=4, not \"{}\"", option, text);
  }
  return {text.substr(0, equals), text.substr(equals + 1), option};
}

std::vector<double> parse_numbers(std::string_view option, std::string_view text,
                                  std::string_view form, char separator, const Range& range) {
  if (std::ranges::count(text, separator) != std::ranges::count(form, separator)) {
    throw Error("{} must be written {}, not \"{}\"", option, form, text);
  }
  std::vector<double> numbers;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(separator, start), text.size());
    numbers.push_back(parse_number(option, text.substr(start, end - start), range));
    start = end + 1;
  }
  return numbers;
}

std::array<int, 2> parse_resolution(std::string_view text) {
  std::string spelling(text);
  std::ranges::replace(spelling, 'X', 'x');
  const auto size =
      parse_numbers("--resolution", spelling, "WxH", 'x', range_of_render_key("resolution"));
  return {static_cast<int>(size[0]), static_cast<int>(size[1])};
}

void limit_threads(const Arguments& arguments) {
  limit_threads(arguments.whole_number("--threads"));
}

void limit_threads(std::optional<std::int64_t> threads) {
  if (threads) {
    static const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, *threads);
  }
}

}  // namespace veneer::cli
