#pragma once

#include <bit>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "mesh/text_file.hpp"

namespace veneer {

struct PlyType {
  std::string_view name;
  std::string_view sized_name;
  std::size_t bytes;
  float full_scale;  ///< white, as a colour; 0 for floating point
  double (*load)(const char* bytes, std::endian order);
};

struct PlyProperty {
  std::string name;
  const PlyType* type;
  const PlyType* length_type;  ///< null unless it is a list
};

struct PlyElement {
  std::string name;
  std::size_t count;
  std::vector<PlyProperty> properties;
};

/// A PLY file's header, and then its numbers one by one, whether they are text or binary.
class PlyFile {
 public:
  /// Throws Error if the header is wrong, or promises more than the file can hold.
  PlyFile(const std::filesystem::path& path, std::string bytes);
  PlyFile(const PlyFile&) = delete;
  PlyFile& operator=(const PlyFile&) = delete;

  const std::vector<PlyElement>& elements() const { return elements_; }
  /// The pictures that MeshLab names in comments.
  const std::vector<std::string>& picture_names() const { return picture_names_; }

  double next(const PlyType& type);
  /// Reads the length of a list, or gives 1.
  std::size_t next_length(const PlyProperty& property);

  /// An error at the number last read.
  Error error(std::string_view cause) const;

 private:
  void read_header(std::string_view& text);
  void read_format(Words& words);
  void check_counts(std::size_t body_bytes) const;

  std::string bytes_;                 ///< all of a binary file
  TextFile text_;                     ///< all of a text file, or the header of a binary one
  std::optional<std::endian> order_;  ///< only if binary
  std::string_view binary_left_;
  Words words_;
  std::vector<PlyElement> elements_;
  std::vector<std::string> picture_names_;
};

}  // namespace veneer
