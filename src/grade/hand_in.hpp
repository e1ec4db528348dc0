#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace veneer {

/// What one student has handed in.
struct HandIn {
  struct File {
    std::string name;  ///< its path within that, or its own name if it is all that there is
    std::string bytes;
  };

  std::vector<File> pictures;         ///< by how they begin, or else by their names
  std::vector<std::string> others;    ///< the names of the rest
  std::vector<std::string> problems;  ///< with what could not be read
};

/// Says which files are not a student's work.
struct IgnoreList {
  std::vector<std::string> patterns{};  ///< as a shell has them

  /// Whether any part of a path matches one, is hidden, or is something that a system leaves
  /// behind.
  bool ignores(const std::filesystem::path& path) const;
};

/// Reads a file, or all that is in a folder, and looks inside any archives.
HandIn read_hand_in(const std::filesystem::path& path, const IgnoreList& ignore_list);

/// Whether it is a folder, or begins as a picture or an archive does.
bool may_hold_picture(const std::filesystem::path& path);

/// An empty file that marks a folder as one of pages, and not a student's.
inline constexpr std::string_view pages_marker = ".veneer-pages";

/// Whether it is a report or a folder of pages that `grade` wrote.
bool is_earlier_output(const std::filesystem::path& path);

bool is_readme(const std::filesystem::path& path);

}  // namespace veneer
