#pragma once

#include <filesystem>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "grade/hand_in.hpp"

namespace veneer {

struct Student {
  std::string name;            ///< valid UTF-8, and no other student's
  std::filesystem::path work;  ///< a file or a folder
};

struct Roster {
  std::vector<Student> students;
  /// Files among the submissions that are no student's work.
  std::vector<std::filesystem::path> passed_over;
};

/// A file is one student. In a folder each file and subfolder is one, apart from `others`, a
/// README, and whatever is no picture but shares its stem with one. Throws Error if a folder cannot
/// be listed.
Roster roster_of(std::span<const std::string> submissions,
                 const std::set<std::filesystem::path>& others, const IgnoreList& ignore_list);

}  // namespace veneer
