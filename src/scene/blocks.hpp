#pragma once

#include "params/type.hpp"

namespace veneer {

/// The format that this program reads and writes.
inline constexpr int format_version = 1;

// The parts of the format that belong to no type's own file.

/// The keys under which a scene, or a file that it includes, defines names.
inline constexpr std::array<std::string_view, 4> maps_of_names{"variables", "textures", "materials",
                                                               "shapes"};

const Declaration& scene_block();
const Declaration& included_file_block();
const Declaration& test_block();
const Declaration& stop_block();
const Declaration& step_block(Kind transform_kind);

/// Declarations that can stand in the same places of a scene, such as all the lights.
struct Family {
  std::string_view name;
  bool has_type_key;
  std::vector<const Declaration*> members;

  /// In the singular or the plural.
  bool is_called(std::string_view word) const {
    return word.substr(0, word.size() - (word.ends_with('s') ? 1 : 0)) == name;
  }
};

/// Everything that a scene can hold.
const std::vector<Family>& families();

template <class AnyType>
std::vector<const Declaration*> declarations_of(const std::vector<AnyType>& types) {
  std::vector<const Declaration*> all;
  all.reserve(types.size());
  for (const AnyType& type : types) all.push_back(&type.declaration);
  return all;
}

}  // namespace veneer
