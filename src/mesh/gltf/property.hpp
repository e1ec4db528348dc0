#pragma once

#include <nlohmann/json.hpp>
#include <span>

#include "mesh/import.hpp"

namespace veneer::gltf {

/// A value in a glTF file's JSON, or the place of one that is absent. Reading it checks its type,
/// and errors name it by its path, such as meshes[2].primitives[0].indices.
class Property {
 public:
  Property(const nlohmann::json* value, std::string path, const MeshImport& import)
      : value_(value), path_(std::move(path)), import_(&import) {}

  explicit operator bool() const { return value_ != nullptr; }
  const std::string& path() const { return path_; }
  Error error(std::string_view fault) const;

  Property operator[](std::string_view key) const;
  Property extension(std::string_view name) const { return (*this)["extensions"][name]; }

  // What is absent counts as an empty list.
  std::size_t size() const;
  Property item(std::size_t index) const;
  std::vector<Property> items() const;
  /// The item of `list` that this refers to.
  Property in(const Property& list) const { return list.item(index_in(list)); }
  std::size_t index_in(const Property& list) const;

  // If the value is absent these give `otherwise`, or throw Error if there is no `otherwise`.
  std::size_t whole(std::optional<std::size_t> otherwise = {}) const;
  double number(std::optional<double> otherwise = {}) const;
  bool flag(bool otherwise) const;
  std::string_view text(std::optional<std::string_view> otherwise = {}) const;

  template <std::size_t Count>
  std::array<double, Count> numbers(std::array<double, Count> otherwise) const {
    read_numbers(otherwise);
    return otherwise;
  }
  Vec3d vector(const Vec3d& otherwise) const {
    const auto [x, y, z] = numbers<3>({otherwise.x, otherwise.y, otherwise.z});
    return {x, y, z};
  }

 private:
  void require(bool is_right, std::string_view kind) const;
  void read_numbers(std::span<double> values) const;

  const nlohmann::json* value_;
  std::string path_;
  const MeshImport* import_;
};

}  // namespace veneer::gltf
