#include "cli/mark_book.hpp"

#include "cli/checking.hpp"
#include "cli/verdict_json.hpp"
#include "compare/junit.hpp"
#include "compare/verdict_text.hpp"
#include "files/error.hpp"
#include "files/text.hpp"
#include "files/write.hpp"
#include "grade/csv.hpp"
#include "grade/hand_in.hpp"

namespace veneer::cli {
namespace {

/// A file name that any system takes, and that stays inside its folder.
std::string file_name_for(const std::string& student) {
  constexpr std::size_t longest = 200;
  std::string name = printable(student);
  std::ranges::replace_if(
      name,
      [](char letter) {
        return std::string_view("/\\:*?\"<>|").find(letter) != std::string_view::npos;
      },
      '_');
  if (name.size() > longest) {
    std::size_t end = longest;
    while ((name[end] & 0xc0) == 0x80) --end;  // not within a character
    name.resize(end);
  }
  return name.starts_with('.') ? "_" + name : name;
}

}  // namespace

MarkBook::MarkBook(const Arguments& arguments, const std::filesystem::path& scene)
    : json_(arguments.has("--json")),
      csv_path_(arguments.optional_text("--csv")),
      report_path_(arguments.optional_text("--report")),
      junit_path_(arguments.optional_text("--junit")),
      pages_folder_(arguments.optional_text("--pages")),
      report_(scene.filename().string()) {
  std::error_code error;
  if (pages_folder_) create_directories(*pages_folder_, error);
  if (error)
    throw Error("cannot make the folder \"{}\": {}", pages_folder_->string(), error.message());
  if (pages_folder_) check_writable(*pages_folder_ / "page.html");
  if (pages_folder_ && is_empty(*pages_folder_, error))
    write_file(*pages_folder_ / pages_marker, "");
  std::set<std::filesystem::path> taken;
  for (const auto& path : {csv_path_, report_path_, junit_path_}) {
    if (!path) continue;
    check_report_path(*path);
    if (!taken.insert(absolute(*path).lexically_normal()).second)
      throw Error("\"{}\" is named for two outputs", path->string());
    // The whole class's marks must never take the place of one student's page.
    if (pages_folder_ && equivalent(absolute(*path).parent_path(), *pages_folder_, error))
      page_names_.insert(ascii_lower(path->stem().string()));
  }
}

std::vector<std::filesystem::path> MarkBook::outputs_of(const Arguments& arguments) {
  std::vector<std::filesystem::path> all;
  for (const char* option : {"--csv", "--report", "--junit", "--pages"}) {
    if (arguments.has(option)) all.emplace_back(arguments.text(option));
  }
  return all;
}

void MarkBook::add(const MarkedWork& work) {
  const Verdict& verdict = work.mark.verdict;
  // A pass has more to say only if something was mended or could not be seen.
  if (!json_)
    print_verdict(verdict, verdict.status != Status::passed || verdict.findings.size() > 1);
  if (wants_pictures()) {
    const StudentSection section = report_.section_for(work);
    if (report_path_) report_.add(work.mark, section);
    if (pages_folder_) write_page(verdict.name, student_page(work.mark, section));
  }
  marks_.push_back(work.mark);
}

void MarkBook::write_page(const std::string& student, std::string_view page) {
  const std::string stem = file_name_for(student);
  std::string name = stem;
  for (int copy = 2; !page_names_.insert(ascii_lower(name)).second; ++copy)
    name = fmt::format("{} ({})", stem, copy);
  write_file(pages_folder_.value() / (name + ".html"), page);
}

Exit MarkBook::finish() const {
  std::vector<Verdict> verdicts;
  std::ranges::transform(marks_, std::back_inserter(verdicts), &Mark::verdict);
  if (json_) {
    fmt::print("{}\n", marks_json(marks_));
  } else {
    fmt::print("\n{}\n", tally(verdicts));
  }
  if (csv_path_) write_file(*csv_path_, marks_csv(marks_));
  if (report_path_) write_file(*report_path_, report_.page(tally(verdicts)));
  if (junit_path_) write_file(*junit_path_, junit_xml(verdicts));
  return exit_status_of(verdicts);
}

}  // namespace veneer::cli
