#pragma once

#include <set>

#include "cli/command.hpp"
#include "grade/class_report.hpp"

namespace veneer::cli {

/// Prints each mark of `grade` as it comes, and writes the files that were asked for.
class MarkBook {
 public:
  /// Throws now if an output cannot be written.
  MarkBook(const Arguments& arguments, const std::filesystem::path& scene);

  bool wants_pictures() const { return report_path_ || pages_folder_; }
  static std::vector<std::filesystem::path> outputs_of(const Arguments& arguments);

  void add(const MarkedWork& work);
  Exit finish() const;

 private:
  void write_page(const std::string& student, std::string_view page);

  bool json_;
  std::optional<std::filesystem::path> csv_path_;
  std::optional<std::filesystem::path> report_path_;
  std::optional<std::filesystem::path> junit_path_;
  std::optional<std::filesystem::path> pages_folder_;
  /// In lower case, since some file systems do not tell the cases apart.
  std::set<std::string> page_names_;
  ClassReport report_;
  std::vector<Mark> marks_;
};

}  // namespace veneer::cli
