#include "cli/checking.hpp"

#include <algorithm>
#include <cstdio>

#include "cli/messages.hpp"
#include "cli/verdict_json.hpp"
#include "compare/junit.hpp"
#include "compare/verdict_text.hpp"
#include "files/clock.hpp"
#include "files/error.hpp"
#include "files/text.hpp"
#include "files/write.hpp"
#include "image/image_file.hpp"

namespace veneer::cli {
namespace {

/// A name with an extension is a picture's, and any other is a folder's.
bool names_heat_map_folder(const std::filesystem::path& path) {
  std::error_code ignored;
  return !path.has_extension() || is_directory(path, ignored);
}

}  // namespace

std::vector<Option> with_checking_options(std::vector<Option> own) {
  own.insert(
      own.end(),
      {{.name = "--pixel-tolerance",
        .value = "X",
        .help = "how much a channel may differ before its pixel counts as differing, from 0 to 1 "
                "or as N/255 (default: 2/255)"},
       {.name = "--max-differing",
        .value = "N",
        .help = "how many pixels may differ by more than the tolerance, as a count or a percentage "
                "such as 0.1% (default: 0)"},
       {.name = "--max-flip",
        .value = "X",
        .help = "also fail if the mean FLIP error, a measure of visible difference, is over X",
        .range = Range{0, 1}},
       {.name = "--ignore-antialiasing",
        .help = "do not count pixels at edges or in fine detail whose difference another kind of "
                "anti-aliasing would explain"},
       {.name = "--ignore-noise",
        .help = "ignore sampling noise, and count only the pixels in regions that differ by more "
                "than noise can explain"},
       {.name = "--diff",
        .value = "FILE",
        .help = "write a heat map of the differences; for several pictures, name a folder, which "
                "gets a heat map for each one that fails"},
       {.name = "--report",
        .value = "FILE.html",
        .help = "write an HTML page that shows every result"},
       {.name = "--junit", .value = "FILE", .help = "write the results as JUnit XML"},
       {.name = "--json", .help = "print the results as JSON"}});
  return own;
}

double parse_tolerance(std::string_view text) {
  constexpr std::string_view in_bytes = "/255";
  if (!text.ends_with(in_bytes)) return parse_number("--pixel-tolerance", text, {0, 1});
  text.remove_suffix(in_bytes.size());
  return parse_number("the N of --pixel-tolerance N/255", text, {0, 255}) / 255;
}

void print_verdict(const Verdict& verdict, bool in_full) {
  // Capitals make the lines that need attention stand out in a long list.
  std::string status(status_name(verdict.status));
  if (verdict.status <= Status::failed) {
    for (char& letter : status) letter = static_cast<char>(letter - 'a' + 'A');
  }
  fmt::print("{:7} {}\n", status, printable(verdict.name));
  if (in_full) {
    for (const std::string& line : detail_lines(verdict))
      fmt::print("        {}\n", printable(line));
  }
  std::fflush(stdout);  // a long run shows its progress, in order with any errors
}

Exit exit_status_of(std::span<const Verdict> verdicts) {
  Status worst = Status::passed;
  for (const Verdict& verdict : verdicts) worst = std::min(worst, verdict.status);
  if (worst == Status::error) return Exit::error;
  return worst <= Status::failed ? Exit::pictures_differ : Exit::success;
}

void check_report_path(const std::filesystem::path& path) {
  if (has_image_extension(path) || path.extension() == ".json")
    throw Error("cannot write \"{}\": a report is not a picture or a scene", path.string());
  check_writable(path);
}

PixelAllowance parse_allowance(std::string_view text) {
  if (!text.ends_with('%')) {
    return {parse_number("--max-differing, without a %,", text, {0, 1e12, true})};
  }
  text.remove_suffix(1);
  return {parse_number("the N of --max-differing N%", text, {0, 100}), true};
}

Thresholds override_thresholds(Thresholds thresholds, const Arguments& arguments) {
  if (const auto text = arguments.optional_text("--pixel-tolerance")) {
    thresholds.pixel_tolerance = parse_tolerance(*text);
    if (thresholds.pixel_tolerance == 0) thresholds.ignored = {};  // it asks for every change
  }
  if (const auto text = arguments.optional_text("--max-differing")) {
    thresholds.max_differing = parse_allowance(*text);
  }
  if (const auto limit = arguments.number("--max-flip")) thresholds.max_flip = limit;
  if (arguments.has("--ignore-antialiasing")) thresholds.ignored.antialiasing = true;
  if (arguments.has("--ignore-noise")) thresholds.ignored.noise = true;
  return thresholds;
}

Checks::Checks(const Arguments& arguments, std::size_t count)
    : json_(arguments.has("--json")),
      alone_(count == 1),
      diff_(arguments.optional_text("--diff")),
      report_path_(arguments.optional_text("--report")),
      junit_path_(arguments.optional_text("--junit")) {
  for (const auto& page : {report_path_, junit_path_}) {
    if (page) check_report_path(*page);
  }
  override_thresholds({}, arguments);  // a bad one is a mistake of usage, not of each picture
  if (!diff_ || names_heat_map_folder(*diff_)) return;
  if (count > 1) throw Error("--diff must name a folder, since there are {} pictures", count);
  prepare_to_write_image(*diff_);
}

void Checks::protect(const std::filesystem::path& input) const {
  for (const auto& output : {diff_, report_path_, junit_path_}) {
    std::error_code absent;
    if (output && equivalent(*output, input, absent)) {
      throw Error("cannot write \"{}\": it is one of the inputs", output->string());
    }
  }
}

void Checks::run(const std::filesystem::path& name,
                 const std::function<std::optional<Comparison>()>& check) {
  const Stopwatch stopwatch;
  std::optional<Comparison> comparison;
  if (auto error = verdict_on_error([&] { comparison = check(); }))
    comparison = Comparison{.verdict = std::move(*error)};
  if (!comparison) return;
  Verdict& verdict = comparison->verdict;
  verdict.name = name.string();
  verdict.seconds = stopwatch.seconds();
  if (!json_)
    print_verdict(verdict,
                  verdict.status != Status::error && (alone_ || verdict.status != Status::passed));
  if (verdict.status == Status::error) print_error_lines(verdict.findings.at(0));
  if (diff_) write_heat_map(name, *comparison);
  if (report_path_) report_.add(*comparison);
  verdicts_.push_back(std::move(verdict));
}

void Checks::write_heat_map(const std::filesystem::path& name, const Comparison& comparison) const {
  if (!comparison.heat_map) {
    if (alone_) fmt::print(stderr, "veneer: warning: a heat map needs two pictures of one size\n");
    return;
  }
  if (!names_heat_map_folder(*diff_)) return write_image(*diff_, *comparison.heat_map);
  if (comparison.verdict.status == Status::passed) return;
  std::filesystem::path path = *diff_;
  for (const auto& part : name.relative_path()) {
    if (part != "..") path /= part;  // stay inside the folder
  }
  std::error_code ignored;  // writing says what is wrong
  create_directories(path.parent_path(), ignored);
  write_image(path += ".diff.png", *comparison.heat_map);
}

Exit Checks::finish(bool listed) const {
  if (json_) {
    fmt::print("{}\n", verdicts_json(verdicts_, listed));
  } else if (listed) {
    fmt::print("\n{}\n", tally(verdicts_));
  }
  if (report_path_) write_file(*report_path_, report_.page(tally(verdicts_)));
  if (junit_path_) write_file(*junit_path_, junit_xml(verdicts_));
  return exit_status_of(verdicts_);
}

}  // namespace veneer::cli
