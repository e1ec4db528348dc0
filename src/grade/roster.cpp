#include "grade/roster.hpp"

#include <algorithm>
#include <map>

#include "compare/folders.hpp"
#include "files/error.hpp"
#include "files/text.hpp"

namespace veneer {
namespace {

namespace fs = std::filesystem;

std::vector<fs::path> entries_of(const fs::path& folder) {
  std::vector<fs::path> entries;
  std::error_code error;
  for (fs::directory_iterator entry(folder, error); !error && entry != end(entry);
       entry.increment(error)) {
    entries.push_back(entry->path());
  }
  if (error) throw Error("cannot list \"{}\": {}", folder.string(), error.message());
  std::sort(entries.begin(), entries.end());
  return entries;
}

void add_folder(const fs::path& folder, const std::set<fs::path>& others,
                const IgnoreList& ignore_list, Roster& roster) {
  std::vector<fs::path> entries = entries_of(folder);
  std::erase_if(entries, [&](const fs::path& entry) {
    return ignore_list.ignores(entry.filename()) || is_among(entry, others);
  });
  std::set<fs::path> with_work;
  std::set<fs::path> their_stems;
  for (const fs::path& entry : entries) {
    std::error_code ignored;
    const bool is_folder = is_directory(entry, ignored);
    if (!is_folder && (is_readme(entry) || !may_hold_picture(entry))) continue;
    with_work.insert(entry);
    their_stems.insert(is_folder ? entry.filename() : entry.stem());
  }
  for (const fs::path& entry : entries) {
    if (is_earlier_output(entry) ||
        (!with_work.contains(entry) && (their_stems.contains(entry.stem()) || is_readme(entry)))) {
      roster.passed_over.push_back(entry);
    } else {
      roster.students.push_back({to_utf8(entry.filename()), entry});
    }
  }
}

}  // namespace

Roster roster_of(std::span<const std::string> submissions, const std::set<fs::path>& others,
                 const IgnoreList& ignore_list) {
  Roster roster;
  for (const fs::path path : submissions) {
    std::error_code ignored;  // reading says what is wrong
    if (is_directory(path, ignored)) {
      add_folder(path, others, ignore_list, roster);
    } else if (is_earlier_output(path)) {
      roster.passed_over.push_back(path);
    } else if (!is_among(path, others) && !ignore_list.ignores(path.filename())) {
      roster.students.push_back({to_utf8(path.filename()), path});
    }
  }
  // Students of one name in several folders must be told apart.
  std::map<std::string, int> uses;
  for (const Student& student : roster.students) ++uses[student.name];
  std::set<std::string> taken;
  for (Student& student : roster.students) {
    const std::string name = uses[student.name] > 1 ? to_utf8(student.work) : student.name;
    student.name = name;
    for (int copy = 2; !taken.insert(student.name).second; ++copy)
      student.name = fmt::format("{} ({})", name, copy);
  }
  return roster;
}

}  // namespace veneer
