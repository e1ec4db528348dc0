#include "cli/checking.hpp"
#include "cli/commands.hpp"
#include "cli/mark_book.hpp"
#include "cli/messages.hpp"
#include "cli/output.hpp"
#include "cli/scene_options.hpp"
#include "files/text.hpp"
#include "grade/hand_in.hpp"
#include "grade/marking.hpp"

namespace veneer::cli {
namespace {

Standard standard_of(const Arguments& arguments) {
  Standard standard;
  for (const std::string& name : arguments.all("--require"))
    standard.requirements.insert(static_cast<Requirement>(
        std::ranges::find(requirement_names, name) - requirement_names.begin()));
  if (const auto text = arguments.optional_text("--pixel-tolerance"))
    standard.tolerance = static_cast<int>(std::lround(255 * parse_tolerance(*text)));
  if (const auto text = arguments.optional_text("--max-differing"))
    standard.max_differing = parse_allowance(*text);
  if (auto text = arguments.optional_text("--max-bias")) {
    if (text->ends_with('%')) text->pop_back();
    standard.max_bias = parse_number("the N of --max-bias N%", *text, {0, 100}) / 100;
  }
  return standard;
}

bool lies_within(const std::filesystem::path& path, const std::filesystem::path& folder) {
  std::error_code ignored;
  const std::filesystem::path way = relative(path, folder, ignored);
  return !way.empty() && *way.begin() != "..";
}

/// An earlier run's reports may lie among the submissions, and are written again. Nothing else
/// there may be.
void protect_inputs(const Assignment& assignment, const Arguments& arguments) {
  for (const std::filesystem::path& output : MarkBook::outputs_of(arguments)) {
    std::error_code absent;
    if (!exists(output, absent) || is_empty(output, absent) || is_earlier_output(output)) continue;
    check_not_an_input(output, assignment.files());
    const bool is_handed_in = std::ranges::any_of(
        arguments.all("SUBMISSION"),
        [&](const std::string& submission) { return lies_within(output, submission); });
    if (is_handed_in || (is_regular_file(output, absent) && may_hold_picture(output)))
      throw Error("cannot write \"{}\": it is among the submissions, or is a picture or an archive",
                  output.string());
  }
}

Exit run_grade(const Arguments& arguments) {
  limit_threads(arguments);
  const Standard standard = standard_of(arguments);
  Assignment assignment(arguments.text("SCENE"), scene_overrides(arguments));
  print_warnings(assignment.warnings());
  Grader grader(assignment, standard);
  protect_inputs(assignment, arguments);
  const IgnoreList ignore_list{arguments.all("--ignore")};

  std::set<std::filesystem::path> not_students = assignment.files();
  std::ranges::copy(MarkBook::outputs_of(arguments),
                    std::inserter(not_students, not_students.end()));
  not_students.insert("/dev/stdout");  // which may have been sent to a file among them
  const Roster roster = roster_of(arguments.all("SUBMISSION"), not_students, ignore_list);
  if (roster.students.empty())
    throw Error("there are no students in \"{}\"", arguments.text("SUBMISSION"));
  for (const std::filesystem::path& file : roster.passed_over)
    fmt::print(stderr, "veneer: note: \"{}\" holds no picture, and is not counted as a student\n",
               printable(file.string()));
  MarkBook book(arguments, assignment.path());
  for (const Student& student : roster.students)
    book.add(mark_student(grader, student, ignore_list, book.wants_pictures()));
  return book.finish();
}

}  // namespace

Command grade_command() {
  return {
      .name = "grade",
      .summary = "grade students' renderings of a scene, and say what is wrong with them",
      .options =
          Options{
              {.name = "SCENE",
               .help = "the scene that the class was asked to render",
               .required = true},
              {.name = "SUBMISSION",
               .help = "one student's picture, or a folder in which each picture, subfolder or "
                       "archive is one student's work",
               .required = true,
               .repeatable = true},
              {.name = "--csv",
               .value = "FILE",
               .help = "write the marks as CSV, for a spreadsheet"},
              {.name = "--report",
               .value = "FILE.html",
               .help =
                   "write an HTML report with a table of the class and a page for each student"},
              {.name = "--pages",
               .value = "FOLDER",
               .help = "write each student's page into this folder as a separate HTML file, to "
                       "hand back"},
              {.name = "--junit", .value = "FILE", .help = "write the marks as JUnit XML"},
              {.name = "--json", .help = "print the marks as JSON"},
              {.name = "--ignore",
               .value = "PATTERN",
               .help = "skip files and folders whose names match this shell pattern, such as a "
                       "picture that the class was given",
               .repeatable = true},
              {.name = "--require",
               .value = "WHAT",
               .help =
                   "also require the scene's resolution (size), the exact sRGB curve (srgb), "
                   "rounding to the nearest byte (rounding), one sample at each pixel's centre "
                   "(centers), smooth edges (antialiasing), or the scene's texture filter (filter)",
               .repeatable = true,
               .choices = {requirement_names.begin(), requirement_names.end()}},
              {.name = "--pixel-tolerance",
               .value = "X",
               .help = "how far a channel may lie outside the range of values that correct ray "
                       "tracers give, from 0 to 1 or as N/255 (default: 2/255)"},
              {.name = "--max-differing",
               .value = "N",
               .help = "how many pixels may be wrong by more than the tolerance, as a count or a "
                       "percentage (default: 0.02%, and at least 4 pixels)"},
              {.name = "--max-bias",
               .value = "N%",
               .help = "in a scene with sampling noise, how much too bright or too dark a picture "
                       "may be (default: 1%)"},
              threads_option(),
          } +
          scene_options(),
      .examples = {"veneer grade spheres.json submissions --csv marks.csv --report marks.html",
                   "veneer grade spheres.json mine.ppm",
                   "veneer grade spheres.json submissions --require size --require antialiasing "
                   "--pages feedback"},
      .run = run_grade,
  };
}

}  // namespace veneer::cli
