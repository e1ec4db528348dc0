#include "mesh/mtl.hpp"

#include "files/read.hpp"
#include "files/text.hpp"
#include "mesh/colors.hpp"
#include "mesh/mtl_material.hpp"

namespace veneer {

void MtlLibrary::load(Words arguments) {
  if (!import_.options().materials) return;
  // The format allows several names on the line, but one name with spaces is more common.
  const std::string_view whole = arguments.name();
  if (load_file(whole)) return;
  const auto warn_of = [&](std::string_view name) {
    is_complete_ = false;
    const auto tried = import_.path().parent_path() / name;
    import_.warn([&] { return arguments.place(); },
                 fmt::format(R"(cannot find the material file "{}")", tried.string()));
  };
  if (!ascii_lower(arguments.peek()).ends_with(".mtl")) return warn_of(whole);
  while (!arguments.at_end()) {
    if (const std::string_view name = arguments.next(); !load_file(name)) warn_of(name);
  }
}

/// Returns whether the file exists.
bool MtlLibrary::load_file(std::string_view name) {
  const auto path = import_.locate(import_.path().parent_path(), name);
  if (!path) return false;
  if (!paths_.insert(path->lexically_normal()).second) return true;
  try {
    constexpr std::size_t max_mtl_bytes = 64 << 20;
    TextFile& file = files_.emplace_back(*path, read_file(*path, max_mtl_bytes));
    file.join_continued_lines();
    for (std::string_view left = file.text(); !left.empty();) {
      Words words(file, take_line(left));
      if (ascii_lower(words.next()) == "newmtl") definitions_[words.name()] = {&file, left};
    }
  } catch (const Error& failure) {
    is_complete_ = false;
    import_.tolerate(failure);
  }
  return true;
}

std::uint32_t MtlLibrary::use(Words arguments) {
  const std::string_view name = arguments.name();
  const auto [entry, is_unknown] = definitions_.try_emplace(name);
  // Blender writes "None" or "(null)" for faces without a material.
  if (is_unknown && is_complete_ && import_.options().materials && name != "None" &&
      name != "(null)")
    import_.warn([&] { return arguments.place(); },
                 fmt::format(R"(no material file defines "{}")", name));

  Definition& definition = entry->second;
  if (definition.file == nullptr) return plain();
  if (!definition.index) {
    MeshMaterial material = read_mtl_material(*definition.file, definition.statements, import_);
    material.name = name;
    definition.index = import_.add_material(std::move(material));
  }
  return *definition.index;
}

std::uint32_t MtlLibrary::plain() {
  if (!plain_) plain_ = import_.add_material(plain_material(has_vertex_colors_));
  return *plain_;
}

}  // namespace veneer
