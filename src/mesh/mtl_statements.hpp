#pragma once

#include <map>

#include "mesh/import.hpp"
#include "mesh/text_file.hpp"

namespace veneer {

struct MtlMap {
  std::optional<MeshPicture> picture;
  float strength = 1;
  std::optional<Channel> channel{};  ///< if the statement names one

  /// For a map that gives one number.
  std::optional<MeshPicture> as_number(Channel usual = Channel::rgb) const;
};

/// The last statement with each keyword in one material, read on demand. Keywords are in lower
/// case, and a faulty statement counts as absent, with a warning.
class MtlStatements {
 public:
  MtlStatements(const TextFile& file, std::string_view text, MeshImport& import);

  bool has(const std::string& keyword) const { return statements_.contains(keyword); }
  std::optional<float> number(const std::string& keyword) const;
  /// One number is a grey.
  std::optional<Triple> color(const std::string& keyword) const;
  /// A colour that should not be over 1, and so may have been written as bytes.
  std::optional<Triple> reflectance(const std::string& keyword) const;
  /// The first of these maps whose picture can be read.
  MtlMap map(std::initializer_list<const char*> keywords) const;

  void warn(const std::string& keyword, const std::string& cause) const;
  bool is_from_blender() const { return file_.text().starts_with("# Blender"); }

 private:
  template <class Parse>
  std::optional<std::invoke_result_t<Parse, Words>> read(const std::string& keyword,
                                                         const Parse& parse) const;

  const TextFile& file_;
  MeshImport& import_;
  std::map<std::string, Words> statements_;
};

}  // namespace veneer
