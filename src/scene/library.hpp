#pragma once

#include <span>
#include <string_view>

namespace veneer {

/// One of the files in textures/, which are built into the program. It defines a material of its
/// own name, and may define further names that start with that and a dot.
struct LibraryFile {
  std::string_view name;
  std::string_view text;

  /// Its first line, which is a comment.
  std::string_view summary() const { return text.substr(3, text.find('\n') - 3); }
};

std::span<const LibraryFile> library_files();

/// Null if no file could define that name.
const LibraryFile* library_file_of(std::string_view name);

}  // namespace veneer
